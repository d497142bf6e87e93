using static Heliolog.Tests.Input.FormatSample;

namespace Heliolog.Tests.Input;

/// <summary>Generated files in the layouts of measuring networks, and of the programs that stations run.</summary>
internal static class StationSamples
{
    public static readonly FormatSample Bsrn = new(
        "BSRN archive",
        60,
        All,
        "*C0001\n 99  6 2023  1\n         2         3         4        -1\n*U0004\n -1 -1 -1\n 11  2\nMade Up\n"
            + "XXX   XXX\nXXX   XXX\n 138.000 191.000  500 XXXXX\n -1 -1 -1\n*C0100\n",
        r => $"{r.Start.Day,3}{r.Start.TimeOfDay.TotalMinutes,5}{r.Ghi,7}   0.7 -999 -999{r.Dni,7} -99.9 -999 -999\n"
            + $"{r.Dhi,15}   0.5 -999 -999    361   2.1  355  368{r.Temp,9:0.0}  35.0  990")
    {
        Footer = "*U0300\n 14  636    100   0.5   99  101\n",
    };

    public static readonly FormatSample Solrad = new(
        "SOLRAD",
        60,
        "ghi dni dhi",
        " Made Up\n   48.00000 11.00000 500 1 version 1\n",
        r => $" 2023 165 {r.End:M d H m} 10.500  30.00 {r.Ghi,7:0.0} 0 {r.Dni,7:0.0} 0 {r.Dhi,7:0.0} 0"
            + "   90.0 0  43.0 0  0.1  0.2  0.3  0.4");

    public static readonly FormatSample Uscrn = new(
        "USCRN, by five minutes",
        300,
        "ghi temp",
        "",
        r => $"99901 {r.End:yyyyMMdd HHmm} {r.End.AddHours(1):yyyyMMdd HHmm}  2.623   11.00   48.00 {r.Temp,7:0.0}"
            + $"     0.0 {r.Ghi,6} 0    30.2 C 0    87 0 -99.000 -9999.0   989 0   1.64 0");

    public static readonly FormatSample Srml = new(
        "SRML",
        300,
        All,
        "99901\t2023\t1000\t0\t1160\t0\t2010\t0\t3001\t0\t9300\t0\n",
        r => $"165\t{r.End.AddHours(1):Hmm}\t{r.Ghi}\t12\t999\t12\t{r.Dni}\t12\t{r.Dhi}\t12\t{r.Temp}\t12")
    {
        HasSite = false,
        Flags = ["--utc-offset", "1"],
    };

    public static readonly FormatSample Weewx = new(
        "WeeWX, in American units",
        300,
        "ghi temp",
        "dateTime|usUnits|interval|appTemp|extraTemp1|inTemp|maxSolarRad|outTemp|radiation\n",
        r => $"{r.EndS}|1|5|50.0||70.0|999.0|{r.Fahrenheit}|{r.Ghi}")
    { HasSite = false };

    public static readonly FormatSample[] Each =
    [
        Bsrn, Solrad, Uscrn, Srml, Weewx,
        new(
            "BSRN from PANGAEA",
            60,
            All,
            "/* DATA DESCRIPTION:\nCoverage:\tLATITUDE: 48.000000 * LONGITUDE: 11.000000\n"
                + "Event(s):\tXXX * LATITUDE: 48.000000 * LONGITUDE: 11.000000 * ELEVATION: 500.0 m\n*/\n"
                + "Date/Time\tHeight [m]\tSWD [W/m**2]\tSWD std dev [±]\tSWD min [W/m**2]\tDIR [W/m**2]\t"
                + "DIR max [W/m**2]\tDIF [W/m**2]\tLWD [W/m**2]\tT2 [°C]\n",
            r => $"{r.Start:yyyy-MM-ddTHH:mm}\t2\t{r.Ghi}\t0.5\t1\t{r.Dni}\t999\t{r.Dhi}\t350\t{r.Temp}"),
        new(
            "USCRN, by the hour",
            3600,
            "ghi temp",
            "",
            r => $"99901 {r.End:yyyyMMdd HHmm} {r.End.AddHours(1):yyyyMMdd HHmm} 2.623 11.00 48.00 1.5 {r.Temp} 30.5 "
                + $"0.5 0.0 {r.Ghi} 0 999 0 1 0 C 30.1 0 33.0 0 27.2 0 60 0"
                + string.Concat(Enumerable.Repeat(" -99.000", 10))),
        new(
            "Davis WeatherLink, with tabs",
            1800,
            "ghi temp",
            "\t\tTemp\tHi\tOut\tSolar\tSolar\tHi Solar\tIn \nDate\tTime\tOut\tTemp\tHum\tRad.\tEnergy\tRad. \tTemp\n",
            r => $"{r.End.AddHours(2):M/dd/yy\th:mm} {(r.End.AddHours(2).Hour < 12 ? 'a' : 'p')}\t{r.Temp}\t30.0\t"
                + $"---\t{r.Ghi}\t1.50\t999\t21.0")
        {
            HasSite = false,
            Flags = ["--time-zone", "Europe/Berlin"],
        },
        new(
            "Davis WeatherLink, in columns",
            1800,
            "ghi temp",
            "                  Temp     Hi  Solar   Solar Hi Solar    In\n"
                + "  Date    Time     Out   Temp   Rad.  Energy    Rad.   Temp\n---------------------------------\n",
            r => $"{r.End:dd.MM.yy} {r.End,6:H:mm} {r.Fahrenheit,7}   80.0 {r.Ghi,6}    1.50     999   70.0")
        {
            HasSite = false,
            Flags = ["--utc-offset", "0", "--unit", "temp_air=F"],
        },
        new(
            "Home Assistant, hourly statistics of three entities",
            3600,
            "ghi temp",
            "entity_id,state,last_changed\n",
            r => $"sensor.roof_solar_radiation,{r.Ghi},{r.Start:s}.000Z\nsensor.solar_power,3000,{r.Start:s}.000Z\n"
                + $"sensor.outdoor_temperature,{r.Temp},{r.Start:s}.000Z")
        {
            HasSite = false,
            Flags = ["--stamp", "start"],
        },
        new(
            "table from Grafana, formatted",
            600,
            "ghi temp",
            "\"Time\",\"Solar radiation\",\"Outside\tTemperature\"\n",
            r => $"{r.EndS}000,{(r.Ghi > 800 ? $"{r.Ghi / 1000} kW/m²" : $"{r.Ghi} W/m²")},{r.Fahrenheit} °F")
        {
            HasSite = false,
        },
        new(
            "InfluxDB",
            600,
            "ghi dni",
            "#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string\n"
                + ",result,table,_start,_time,_value,_field\n",
            r => $",,0,2023-01-01T00:00:00Z,{r.End:s}Z,{r.Ghi},ghi\n,,1,2023-01-01T00:00:00Z,{r.End:s}Z,{r.Dni},dni")
        {
            HasSite = false,
        },
        Epw("of mean irradiance", r => $"{r.Ghi},{r.Dni},{r.Dhi}"),
        Epw("of energy", r => $"{r.Wh(r.Ghi)},{r.Wh(r.Dni)},{r.Wh(r.Dhi)}"),
    ];

    private static FormatSample Epw(string kind, Func<MadeRow, string> light) => new(
        $"EPW, in quarter hours {kind}",
        900,
        All,
        "LOCATION,MADE UP,-,-,none,1,48.00,11.00,1.0,500.0\nDESIGN CONDITIONS,0\nDATA PERIODS,1,4,Data,Sunday,1/1\n",
        r => $"{r.Start:yyyy,M,d},{r.Start.Hour + 2},{r.Start.Minute + 15},?9,{r.Temp},1,65,101800,0,0,243,"
            + $"{light(r)},0,0,0,0,260,7.2,7,3")
    { IsTypical = true };
}
