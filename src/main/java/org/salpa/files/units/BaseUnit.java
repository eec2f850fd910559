package org.salpa.files.units;

import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One side of a unit such as EUR/MWh, mostly as English, German and Chinese write it.
 *
 * @param size in milliseconds, pieces, kW, kWh, kgce, kg or whole units of the currency
 * @param currency null where money is named without one, as in cents
 */
public record BaseUnit(Kind kind, double size, @Nullable String currency) {
  public enum Kind {
    TIME,
    PIECES,
    LOT,
    POWER,
    ENERGY,
    COAL,
    MONEY,
    MASS,
    PERCENT,
    /** A unit that has no fixed size in any of the others, such as a shift or a kVA. */
    OTHER
  }

  private static final Pattern COUNTED = Pattern.compile("(10{0,6}) ?(\\D.*)");
  private static final Pattern CO2 = Pattern.compile("[ _-]?co2(?:[ -]?(?:eq|äq|e))?");
  private static final Map<String, BaseUnit> KNOWN = new HashMap<>();

  static {
    add(Kind.TIME, 1, "ms msec millisecond milliseconds millisekunden 毫秒");
    add(Kind.TIME, 1e3, "s sec secs second seconds sek sekunde sekunden secondes segundos 秒");
    add(Kind.TIME, 60e3, "m min mins minute minutes minuten minutos mm:ss m:ss 分钟 分鐘 分");
    add(Kind.TIME, 36e3, "industrieminute industrieminuten");
    add(Kind.TIME, 3600e3, "h hr hrs hour hours hur std stdn stunde stunden 小时 小時 时");
    add(Kind.TIME, 3600e3, "heures horas decimalhours h:mm hh:mm h:mm:ss hh:mm:ss");
    add(Kind.TIME, 86400e3, "d day days tag tage tagen jours 天");
    add(Kind.TIME, 604800e3, "wk week weeks woche wochen 周");
    add(Kind.PIECES, 1, "pc pcs pce piece pieces ea each unit units part parts item items");
    add(Kind.PIECES, 1, "wafer wafers wfr sheet sheets st stk stck stück stueck teil teile 件 个 片");
    add(Kind.LOT, 1, "lot job order batch run los auftrag charge 批");
    add(Kind.POWER, 1e-3, "w watt watts 瓦");
    add(Kind.POWER, 1, "kw kilowatt kilowatts 千瓦");
    add(Kind.POWER, 1e3, "mw megawatt megawatts 兆瓦");
    add(Kind.ENERGY, 1e-3, "wh 瓦时");
    add(Kind.ENERGY, 1, "kwh kwhr kwhe 千瓦时 度");
    add(Kind.ENERGY, 1e3, "mwh mwhr mwhe 兆瓦时");
    add(Kind.ENERGY, 1e6, "gwh");
    add(Kind.ENERGY, 1 / 3.6e6, "j");
    add(Kind.ENERGY, 1 / 3.6e3, "kj");
    add(Kind.ENERGY, 1 / 3.6, "mj");
    add(Kind.ENERGY, 1e3 / 3.6, "gj");
    add(Kind.COAL, 1, "kgce");
    add(Kind.COAL, 1e3, "tce");
    add(Kind.MASS, 1e-3, "g gram grams gramm 克");
    add(Kind.MASS, 1, "kg kgs kilo kilogram kilograms kilogramm 千克 公斤");
    add(Kind.MASS, 1e3, "t ton tons tonne tonnes tonnen 吨");
    add(Kind.MASS, 0.45359237, "lb lbs");
    add(Kind.PERCENT, 0.01, "% percent pct prozent");
    add(Kind.OTHER, 1, "shift shifts schicht schichten 班 month months monat monate 月 year years");
    add(Kind.OTHER, 1, "jahr jahre 年 workdays workingdays arbeitstage 工作日 tmu kva va hp ps btu");
    add(Kind.MONEY, 1, "currency");
    add(Kind.MONEY, 0.01, "c ct cts cent cents ¢ öre øre");
    money("EUR", 1, "€ euro euros 欧元");
    money("EUR", 0.01, "€ct €cent c€ ct€ eurct eurocent");
    money("GBP", 1, "£");
    money("GBP", 0.01, "p pence");
    money("CHF", 0.01, "rp rappen");
    money("CNY", 1, "元 rmb yuan 人民币");
    money("USD", 1, "us$ 美元");
    money("TWD", 1, "nt$ ntd");
    money("JPY", 1, "円 yen");
    money("KRW", 1, "₩ 원 won");
    for (String symbol : new String[] {"$", "¥", "kr"}) {
      money(symbol, 1, symbol);
    }
    Currency.getAvailableCurrencies().stream()
        .map(Currency::getCurrencyCode)
        .forEach(code -> money(code, 1, code.toLowerCase(Locale.ROOT)));
  }

  /**
   * The unit of this name in lower case, perhaps counted as in "100 pcs"; null if there is none.
   */
  static @Nullable BaseUnit named(String name) {
    String plain = StringUtils.strip(CO2.matcher(name).replaceAll(""), " .");
    Matcher counted = COUNTED.matcher(plain);
    BaseUnit unit =
        KNOWN.get(StringUtils.deleteWhitespace(counted.matches() ? counted.group(2) : plain));
    return unit == null || !counted.matches()
        ? unit
        : new BaseUnit(unit.kind, unit.size * Integer.parseInt(counted.group(1)), unit.currency);
  }

  private static void add(Kind kind, double size, String names) {
    add(new BaseUnit(kind, size, null), names);
  }

  private static void money(String currency, double size, String names) {
    add(new BaseUnit(Kind.MONEY, size, currency), names);
  }

  /** The first meaning of a name stays: STD is hours before it is a currency. */
  private static void add(BaseUnit unit, String names) {
    for (String name : StringUtils.split(names)) {
      KNOWN.putIfAbsent(name, unit);
    }
  }
}
