using System.Text;

namespace Heliolog.Tests.Input;

/// <summary>
/// Generated typical years for a site at 36.1 N, 80 W, five hours behind UTC. From 10:00 to 15:00 the GHI is 600 plus
/// the hour that ends, DNI is 20 and DHI 600; it is always -2.5 deg C, under 7 tenths of cloud. February is from a leap
/// year.
/// </summary>
internal static class TypicalText
{
    public const string Tmy3Header = "700000,\"MADE UP\",NC,-5.0,36.100,-80.000,273\n"
        + "Date (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source,DNI (W/m^2),DHI (W/m^2),"
        + "TotCld (tenths),Dry-bulb (C)\n";

    /// <param name="stamp">The date and time cells for a day, and an hour from 1 to 24.</param>
    public static string Tmy3(Func<DateTime, int, string>? stamp = null) => Year(Tmy3Header, (day, hour, lit) =>
        $"{stamp?.Invoke(day, hour) ?? $"{day:MM/dd/yyyy},{hour:00}:00"},,"
            + $"{lit * (600 + hour)},1,{lit * 20},{lit * 600},7,-2.5");

    public static string Tmy2() => Year(
        " 13723 MADE UP                NC  -5 N 36  6 W  80  0   273\n",
        (day, hour, lit) => $" {day:yyMMdd}{hour:00}00000000{lit * (600 + hour):0000}?0{lit * 20:0000}?0"
            + $"{lit * 600:0000}?00000?00000?00000?00000?007A703A7-025A7-017A7");

    public static string Epw(int minute = 0, string comment = "generated") => Year(
        "LOCATION,MADE UP,NC,USA,none,700000,36.10,-80.00,-5.0,273.0\nDESIGN CONDITIONS,0\n"
            + $"COMMENTS 2,{comment}\nDATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31\n",
        (day, hour, lit) => $"{day.Year},{day.Month},{day.Day},{hour},{minute},?9?9,-2.5,-9,65,101800,0,0,243,"
            + $"{lit * (600 + hour)},{lit * 20},{lit * 600},0,0,0,0,260,7.2,7,3");

    private static string Year(string header, Func<DateTime, int, int, string> row)
    {
        StringBuilder text = new(header);
        for (DateTime day = new(1999, 1, 1); day.Year == 1999; day = day.AddDays(1))
        {
            for (int hour = 1; hour <= 24; hour++)
            {
                DateTime source = new(day.Month == 2 ? 1996 : 1990 - day.Month, day.Month, day.Day);
                text.Append(row(source, hour, hour is >= 10 and <= 15 ? 1 : 0)).Append('\n');
            }
        }

        return text.ToString();
    }
}
