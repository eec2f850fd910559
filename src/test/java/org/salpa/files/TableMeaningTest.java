package org.salpa.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Tariff;

/** What titles, units and layouts mean. In each table, | stands for a line break. */
class TableMeaningTest {
  private final Map<String, String> tables =
      new HashMap<>(
          Map.of(
              "settings", "setting,value\nstart,2026-03-02 08:00\ntimeZone,Europe/Berlin",
              "stations", "id,machines\nA,2",
              "routes", "route,step,station,duration,recipe\nR,1,A,60,red\nR,2,A,60,blue",
              "lots", "id,route,quantity\nL,R,10"));
  private final List<String> warnings = new ArrayList<>();

  @TempDir Path folder;

  private Path with(String table, String rows) throws IOException {
    tables.put(table, rows.replace('|', '\n'));
    return SampleShops.folder(folder, tables, UTF_8);
  }

  private ShopFile read(Path shop) {
    return ShopFiles.read(shop, null, ReadOptions.DETECT, warnings::add);
  }

  private static double minutes(ShopFile file) {
    return file.lots().get(0).step(1).durationFor(10) / 60_000.0;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      duration [h]|R,1,A,1.5 => 90
      Dauer in Std.|R,1,A,2 => 120
      duration_sec|R,1,A,90 => 1.5
      durationHours|R,1,A,2 => 120
      加工时间/小时|R,1,A,2 => 120
      加工时间（秒/件）|R,1,A,30 => 5
      hours|R,1,A,2 => 120
      duration (days)|R,1,A,0.5 => 720
      duration|,,,(h)|R,1,A,2 => 120
      duration|R,1,A,01:30:00 => 90
      duration|R,1,A,1h 30min => 90
      duration|R,1,A,"1,5 Std" => 90
      duration|R,1,A,PT2H => 120
      duration|,-,,-|R,1,A,7|``` => 7
      duration (heures)|R,1,A,2 => 120
      duration (h:mm)|R,1,A,26:15 => 1575
      duration (mm:ss)|R,1,A,1:30 => 1.5
      duration (min/pc)|R,1,A,30 s => 5
      duration (min/100 Stk)|R,1,A,50 => 5
      time per piece (s)|R,1,A,12 => 2
      Rate (pcs/h)|R,1,A,20 => 30
      Rüstzeit (h),Stückzeit (min)|R,1,A,0.5,2 => 50
      duration,Einheit|R,1,A,2,STD => 120
      duration,time unit|R,1,A,3,min/pc => 30
      setup,unit,run time,unit,base qty|R,1,A,1,H,50,MIN,100 => 65
      machine,setup time,duration|R,1,A,A-1,5,20|R,1,A,A-2,1,30 => 25
      durationByMachine (h)|R,1,A,A-1=2; A-2=00:45:00 => 45
      """)
  void aStepOfTenPiecesTakes(String rows, double minutes) throws IOException {
    assertThat(minutes(read(with("routes", "route,step,station," + rows)))).isEqualTo(minutes);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      0.0 "Std." => 2 => 120
      0\\ \\s => 90 => 1.5
      0.00" min/pc" => 3 => 30
      0.0 h => 2 => 120
      0.00E+00 => 7 => 7
      h:mm => 0.0625 => 90
      mm:ss => 0.003125 => 4.5
      [h]:mm => 2.5 => 3600
      #,##0.00_);[Red](#,##0.00) => 7 => 7
      """)
  void aCellsFormatGivesItsUnit(String format, double value, double minutes) throws IOException {
    Path workbook =
        SampleShops.workbook(
            folder.resolve("shop.xlsx"),
            tables,
            sheet -> {
              if (sheet.getName().equals("routes")) {
                sheet.value(1, 3, value);
                sheet.style(1, 3).format(format).set();
              }
            });
    assertThat(minutes(read(workbook))).isEqualTo(minutes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      processingPower (W)|A,1,1500 => 1.5
      Leistung [MW]|A,1,0.2 => 200
      功率(千瓦)|A,1,7 => 7
      processingPower,power unit|A,1,750,W => 0.75
      processingPower|A,1,2 MW => 2000
      processingPower (kWh/min)|A,1,2 => 120
      """)
  void powerIsInKilowatts(String rows, double kilowatts) throws IOException {
    assertThat(
            read(with("stations", "id,machines," + rows))
                .shop()
                .machines()
                .get(0)
                .power()
                .processing())
        .isEqualTo(kilowatts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      release [Asia/Shanghai]|L,R,2026-03-02 16:00 => 60
      release_utc|L,R,20260302080000 => 60
      release (UTC+8)|L,R,2026-03-02 16:00 => 60
      release,time zone|L,R,2026-03-02 03:00,America/New_York => 60
      release|L,R,2026-03-02 09:00 CET => 60
      release (dd/mm/yyyy)|L,R,03/03/2026 => 960
      release (h)|L,R,2 => 120
      release|L,R,６０ => 60
      release|L,R,46083.416667 => 120
      release date|L,R,46084 => 960
      release|L,R,0000-00-00 => 0
      """)
  void aLotIsReleasedAfter(String rows, long minutes) throws IOException {
    ShopFile file = read(with("lots", "id,route," + rows));
    assertThat(file.lots().get(0).release() - file.origin()).isEqualTo(minutes * 60_000);
    assertThat(warnings).isEmpty();
  }

  /** Each row of the tariff as its start and end in UTC, without the date, and its figure. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      from,price (ct/kWh)|08:00,25 => 08:00 0.25
      时段,电价(元/度)|08:00-12:00,1.1 => 08:00-12:00 1.1
      start hour,price|8,(0.5)|22,0.25- => 08:00 -0.5, 22:00 -0.25
      days,from (h),to (h),price|Mon,10,20,1 => 10:00-20:00 1
      from,price,unit|08:00,85,EUR/MWh => 08:00 0.085
      hour,price_eur_mwh|0,50|8,90 => 00:00 0.05, 08:00 0.09
      date,hour,price|2026-03-02,1,0.1|2026-03-02,24,0.2 => 01T23:00 0.1, 02T22:00 0.2
      from,price|2026-03-02 03:00-05:00,0.1|2026-03-02 04:00-05:00,0.2 => 02T08:00 0.1, 02T09:00 0.2
      from (UTC),price|2026-03-02 08:00-09:00,0.1 => 02T08:00-02T09:00 0.1
      MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|29.03.2026 01:00 - 29.03.2026 02:00,10,EUR|29.03.2026 02:00 - 29.03.2026 03:00,,|29.03.2026 03:00 - 29.03.2026 04:00,30,EUR|29.03.2026 04:00 - 29.03.2026 05:00,n/e, => 29T00:00-29T01:00 0.01, 29T01:00-29T02:00 0.03
      MTU (CET/CEST),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Period (CET/CEST),Intraday Price (EUR/MWh)|02/03/2026 08:00:00 - 02/03/2026 08:15:00,DE-LU,Sequence 2,99,,|02/03/2026 08:00:00 - 02/03/2026 08:15:00,DE-LU,Sequence 1,85,, => 02T07:00-02T07:15 0.085
      MTU (CET/CEST),Day-ahead Price (EUR/MWh)|25/10/2026 02:45:00 (CEST) - 25/10/2026 02:00:00 (CET),10|25/10/2026 02:00:00 (CET) - 25/10/2026 02:15:00 (CET),20 => 25T00:45-25T01:00 0.01, 25T01:00-25T01:15 0.02
      Datum von;Datum bis;Deutschland/Luxemburg [€/MWh] Originalauflösungen;Belgien [€/MWh] Originalauflösungen|25.10.2026 02:00;25.10.2026 03:00;-3,5;1|25.10.2026 02:00;25.10.2026 03:00;1.001,5;1|25.10.2026 03:00;25.10.2026 04:00;-;1 => 25T00:00-25T01:00 -0.0035, 25T01:00-25T02:00 1.0015
      Datum;Anfang;Ende;Deutschland/Luxemburg [€/MWh]|02.03.2026;23:00;00:00;39,01 => 02T22:00-02T23:00 0.03901
      Start date;End date;Germany/Luxembourg [€/MWh] Calculated resolutions|Mar 2, 2026 12:00 AM;Mar 2, 2026 1:00 AM;10.00 => 01T23:00-02T00:00 0.01
      Datum (MEZ),Kernenergie,Day Ahead Auktion (DE-LU)|,Leistung (MW),"Preis (EUR/MWh, EUR/tCO2)"|2026-03-02T08:00+01:00,0,85 => 02T07:00 0.085
      Delivery Start (CET);Delivery End (CET);SE3 Price (EUR)|02.07.2026 08:00:00;02.07.2026 09:00:00;42.5 => 02T06:00-02T07:00 0.0425
      start_timestamp,end_timestamp,marketprice,unit|1772434800000,1772438400000,85,Eur/MWh => 02T07:00-02T08:00 0.085
      Period from,Period to,Agile Import price (p/kWh),Agile Export price (p/kWh)|02/03/2026 08:00,02/03/2026 08:30,21,9 => 02T07:00-02T07:30 0.21
      value_exc_vat,value_inc_vat,valid_from,valid_to|20,21,2026-03-02T08:00:00Z,2026-03-02T08:30:00Z => 02T08:00-02T08:30 0.2
      Datetime (UTC),Country,Zone Id,Carbon Intensity gCO₂eq/kWh (direct),Carbon Intensity gCO₂eq/kWh (LCA),Low Carbon Percentage|2026-03-02 08:00:00,Germany,DE,310,380,55 => 02T08:00 0.31
      Country,Datetime (UTC),Price (EUR/MWhe)|Germany,2026-03-02 07:00:00,85 => 02T07:00 0.085
      from,CO2 (t/MWh)|08:00,0.4 => 08:00 0.4
      """)
  void aTariffIsReadAsItComes(String rows, String expected) throws IOException {
    assertThat(
            read(with("tariff", rows)).shop().tariff().rows().stream()
                .map(
                    row ->
                        shown(row.when())
                            + " "
                            + Numbers.plain(row.price() == null ? row.carbon() : row.price()))
                .collect(Collectors.joining(", ")))
        .isEqualTo(expected);
  }

  private static String shown(Tariff.When when) {
    if (when instanceof Tariff.Daily daily) {
      return daily.from() + (daily.to() == null ? "" : "-" + daily.to());
    }
    Tariff.Dated dated = (Tariff.Dated) when;
    return shown(dated.from()) + (dated.to() == null ? "" : "-" + shown(dated.to()));
  }

  private static String shown(long time) {
    return Instant.ofEpochMilli(time).toString().substring(8, 16);
  }

  @Test
  void downloadsKeepTheirNamesAndASettingPicksTheArea() throws IOException {
    tables.merge("settings", "\npriceArea,Belgien", String::concat);
    with("carbon", "Datetime (UTC),Carbon intensity gCO₂eq/kWh (direct)|2026-03-02 07:00,300");
    Tariff tariff =
        read(with(
                "Gro_handelspreise_202603020000",
                "Datum von;Dänemark 1 [€/MWh];Belgien [€/MWh]|02.03.2026 08:00;50;70"))
            .shop()
            .tariff();
    Tariff.When start = new Tariff.Dated(Instant.parse("2026-03-02T07:00:00Z").toEpochMilli());
    assertThat(tariff)
        .isEqualTo(
            new Tariff(
                List.of(new Tariff.Row(start, 0.07, null), new Tariff.Row(start, null, 0.3)),
                null,
                "EUR"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "station,from,red,blue|A,red,-,45|A,blue,30, => 45",
        "station,,red,blue|A,red,,45|,blue,30, => 45",
        "from\\to (h),red,blue|red,0,0.75|blue,0.5,0 => 45",
        ",red,blue|red,0,45|blue,30,0 => 45"
      })
  void aSetupMatrixGoesFromItsRowsToItsColumns(String rows, long redToBlue) throws IOException {
    SetupTable setups = read(with("setups", rows)).shop().stations().get(0).setups();
    assertThat(setups.between("red", "blue")).isEqualTo(redToBlue * 60_000);
    assertThat(setups.between("blue", "red")).isEqualTo(30 * 60_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "id,days,from,to"})
  void aHolidayDoesNotHideThatItsCalendarHasLostItsShifts(String calendars) throws IOException {
    with("stations", "id,machines,calendar|A,2,day");
    assertThat(read(with("holidays", "calendar,start|day,2026-04-03")).shop().machines())
        .allMatch(machine -> machine.calendar() != null);

    assertThat(SampleShops.errors(with("calendars", calendars)))
        .singleElement()
        .asString()
        .contains("holidays.csv, row 2", "calendar day has no shifts");
  }

  @Test
  void holidaysOfTheWholeShopNeedNoShifts() throws IOException {
    with("calendars", "id,days,from,to");
    assertThat(read(with("holidays", "start|2026-04-03")).shop().machines())
        .allMatch(machine -> machine.calendar() != null);
  }

  @Test
  void aStatusHoldsOrClosesALot() throws IOException {
    ShopFile file =
        read(
            with(
                "lots",
                "id,route,Status,On hold|1,R,gesperrt,|2,R,Finished,|3,R,OK,x|4,R,QA-Hold,|5,R,not on hold,no"));
    assertThat(file.lots()).extracting(Lot::id).containsExactly("5");
    assertThat(file.held()).extracting(Lot::id).containsExactly("1", "3", "4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      routes => route,step,station,duration (shifts)|R,1,A,1|R,2,A,2 => is in shifts, which cannot be converted
      routes => route,step,station,duration (min/m²)|R,1,A,1 => unknown unit min/m²
      routes => route,step,station,duration,unit|R,1,A,1,ticks => unknown unit ticks
      routes => route,step,station,duration (min),unit|R,1,A,1,h => is h, but the title of duration of routes says min
      routes => route,step,station,rate (pcs/h)|R,1,A,0 => is out of range
      stations => id,machines,idlePower (kVA)|A,1,5 => is in kVA
      stations => id,machines,idlePower (kgce/min)|A,1,5 => the shop's powerUnit is kW
      lots => id,route,due (CST)|L,R,2026-03-02 09:00 => CST stands for several time zones
      tariff => from (UTC),price|08:00,1 => daily times are local to the shop's timeZone
      tariff => from,price,currency|08:00,1,EUR|09:00,1,USD => is in USD, but the shop's currency is EUR
      tariff => from,price|2026-10-25 02:00,1 => occurs twice
      calendars => id,days,from,to|c,Mon,early,14:00 => column C (from): expected a time of day
      holidays => start|soon => column A (start): expected a date
      """)
  void refusesByName(String table, String rows, String message) throws IOException {
    assertThat(SampleShops.errors(with(table, rows)))
        .isNotEmpty()
        .allMatch(error -> error.contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      routes => route,step,station,duration (AW)|R,1,A,1 => AW is not a unit that Salpa knows
      routes => All times in hours|route,step,station,duration|R,1,A,1 => says in hours, but duration is read as min
      routes => route,step,station,duration|R,1,A,1:30 => is read as hours and minutes
      routes => route,step,station,duration|R,1,A,1|,2,A,1 => an empty route is taken to be that of the row above
      routes => route,step,station,duration,rate (pcs/h)|R,1,A,1,20 => duration is taken from duration
      lots => id,route,weight,unit|L,R,1200,kg => is a mass
      lots => id,route,status|L,R,Z9 => the status Z9 is not known
      lots => id,route,release|L,R,2026-03-02 08:00-09:00 => and not as a period
      tariff => from (h),price|0,1|8,2 => for hours of each day, write 08:00
      tariff => from,price|08:00,85 => may be per MWh
      tariff => from,carbon|08:00,400 => may be in grams
      tariff => from,to,price|08:00,12:00,1|10:00,15:00,2 => overlaps another
      calendars => id,from,to|c,6,14 => calendar c has no effect
      downtime => machine,start,end|A,2026-03-03,2026-03-05 => add 24:00 to include that day
      prices => article,price|gear,5 => a prices table needs the columns from, price
      """)
  void warnsWhereItCannotKnow(String table, String rows, String message) throws IOException {
    read(with(table, rows));
    assertThat(warnings).singleElement().asString().contains(message);
  }
}
