-- A made-up MES's table of transactions, for lots and for machines.
CREATE TABLE wip_history (
  txn_id     bigserial PRIMARY KEY,
  txn        text NOT NULL,
  txn_time   timestamp NOT NULL,
  lot_no     numeric(18, 0),
  product    text,
  oper       text,
  eqp_id     text,
  wafers     numeric(5, 1),
  due_date   date,
  hold_code  text,
  on_hold    boolean,
  sync_id    text,
  sync_count integer
);
