# A machine shop with shifts, the Easter holidays, prices by weekday and season, and a demand charge.
shopId: two-shifts
start: 2026-03-30 06:00
timeZone: Europe/Berlin
currency: EUR

calendars:
  - id: two-shifts
    open:
      - {days: Mon-Fri, from: "06:00", to: "22:00"}
      - {days: Sat, from: "06:00", to: "12:00"}
    closed:
      - {start: 2026-04-03 00:00, end: 2026-04-06 24:00}

stations:
  - {id: MILL, machines: 2, processingPower: 60, idlePower: 8, calendar: two-shifts}
  - id: OVEN # runs unmanned, but is cleaned every Sunday night
    machines: 1
    processingPower: 140
    idlePower: 20
    downtime:
      - {days: Sun, start: "22:00", end: "02:00"}
  - {id: COAT, machines: 1, processingPower: 45, idlePower: 5, calendar: two-shifts}

routes:
  - id: GEAR
    steps:
      - {station: MILL, duration: 420}
      - {station: OVEN, duration: 240}
      - {station: COAT, duration: 150, unbroken: true}

lots:
  - {id: G1, route: GEAR, due: 2026-03-31 12:00}
  - {id: G2, route: GEAR, due: 2026-03-31 22:00}
  - {id: G3, route: GEAR, due: 2026-04-01 12:00}
  - {id: G4, route: GEAR, due: 2026-04-01 22:00}
  - {id: G5, route: GEAR, due: 2026-04-02 22:00}

tariff:
  - {days: Mon-Fri, from: "00:00", price: 0.14}
  - {days: Mon-Fri, from: "07:00", price: 0.26}
  - {days: weekend, from: "00:00", price: 0.12}
  - {days: Mon-Fri, months: Nov-Mar, from: "17:00", to: "20:00", price: 0.41}
  - {from: 2026-04-03 00:00, to: 2026-04-03 24:00, price: 0.12}
demandCharge: {price: 12, above: 200}
