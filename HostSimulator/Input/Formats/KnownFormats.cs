using Heliolog.Host.Input.Files;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Input.Stamps;
using static Heliolog.Host.Input.Columns.FileRole;
using static Heliolog.Host.Input.Stamps.StampMark;

namespace Heliolog.Host.Input.Formats;

/// <summary>The tables that are known by their column names. The first that fits is taken.</summary>
internal static class KnownFormats
{
    public static readonly Format Logger = new("Heliolog records", "time,seq,ghi,flags")
    {
        HasUsualUnits = true,
        Mark = End,
        Skip = "poa",
    };

    public static readonly Format HomeAssistant = new("Home Assistant", "entity_id,state,last_changed|last_updated")
    {
        Mark = Change,
    };

    private static readonly Format Dwd = new("DWD", "MESS_DATUM")
    {
        Time = "MESS_DATUM",
        OffsetS = 0,
        Mark = End,
        Columns =
        [
            new(Ghi, "GS_10|FG_LBERG|GLOBAL_KW_J", "J/cm2"),
            new(Dhi, "DS_10|FD_LBERG|DIFFUS_HIMMEL_KW_J", "J/cm2"),
            new(TempAir, "TT_10|TT_TU|LUFTTEMPERATUR", "C"),
        ],
    };

    // With a column of minutes, each value is of that instant. Without one, hour 0 runs from midnight.
    private static readonly Format Sam = new("NSRDB or SAM CSV", "Year|yr,Month|mo,Day,Hour|hr")
    {
        Title = "lat|latitude,lon|long|longitude|lng,tz|timezone|time zone",
        HasUsualUnits = true,
        Mark = Start,
        Columns = [new(Dhi, "df")],
    };

    public static readonly Format[] All =
    [
        Logger,
        Sam with { Marks = $"{Sam.Marks},Minute|min", Mark = Middle },
        Sam with { Adjust = AdjustSam },
        new("PVGIS", "time|time(UTC),G(h)|G(i)|Gb(i)")
        {
            OffsetS = 0,
            Mark = Middle,
            HasUsualUnits = true,
            HasFooter = true,
            PlaneCure = "; ask PVGIS for a fixed plane with a slope of 0, or for a typical year",
            Adjust = AdjustPvgis,
        },
        new("CAMS", "Observation period,TOA")
        {
            OffsetS = 0,
            Mark = End,
            Columns = [new(Ghi, "GHI", "Wh/m2"), new(Dni, "BNI", "Wh/m2"), new(Dhi, "DHI", "Wh/m2")],
            Adjust = AdjustCams,
        },
        new("NASA POWER", "YEAR,MO,DY,HR")
        {
            Mark = Start,
            Columns =
            [
                new(Ghi, "ALLSKY_SFC_SW_DWN"), new(Dni, "ALLSKY_SFC_SW_DNI"), new(Dhi, "ALLSKY_SFC_SW_DIFF"),
                new(TempAir, "T2M", "C"),
            ],
            Skip = "T2M*|CLRSKY*|ALLSKY*",
            Adjust = AdjustPower,
        },
        Dwd with { Marks = $"{Dwd.Marks},*_10", LeadBefore2000S = 3600 },
        Dwd,
        new("KNMI", "STN|Q,YYYYMMDD,HH|H")
        {
            OffsetS = 0,
            Mark = End,
            Columns = [new(Ghi, "Q", "J/cm2"), new(TempAir, "T", "0.1 C")],
        },
        new("BSRN archive", BsrnArchive.Header) { OffsetS = 0, Mark = Start, HasUsualUnits = true },
        new("BSRN from PANGAEA", "Date/Time,SWD [*|DIR [*")
        {
            Time = "Date/Time",
            OffsetS = 0,
            Mark = Start,
            Columns = [new(TempAir, "T2 [*")],
        },
        new("Davis WeatherLink", "Date,Time,Out,Rad.|Int.")
        {
            IsStacked = true,
            Mark = End,
            Columns = [new(Ghi, "Solar Rad.", "W/m2"), new(TempAir, "Temp Out")],
        },
        new("WeeWX", "dateTime,usUnits") { Time = "dateTime", Mark = End, Adjust = AdjustWeewx },
        HomeAssistant,
        new("InfluxDB", "_time,_value,entity_id") { Time = "_time", Mark = Change },
        new("InfluxDB", "_time") { Time = "_time" },
        new("Open-Meteo", "time") { Title = "utc offset seconds", Mark = End, Skip = "direct_radiation*|*_instant*" },
        new("SolarAnywhere", "ObservationTime(LST),ObservationTime(GMT)")
        {
            TitleLabels = ["id", "name", "state", "zone", "latitude", "longitude", "elevation"],
            Time = "ObservationTime(GMT)",
            Order = DateOrder.Mdy,
        },
        new("PVsyst", "date,GlobHor|GlobInc") { Mark = Start },
        new("PVWatts", "Month,Day,Hour,Beam Irradiance*") { Mark = Start, HasFooter = true },
    ];

    // Some programs count the hours of such a year from 1 to 24.
    private static Format AdjustSam(Format format, Header header)
    {
        string[] first = ["Month|mo", "Day", "Hour|hr"];
        bool fromOne = Array.TrueForAll(first, name => NumberText.Parse(header.FirstValue(name)) == 1);
        return fromOne ? format with { Mark = End } : format;
    }

    // On a level plane that stands still, the light is GHI. A tracker has no number for its azimuth.
    private static Format AdjustPvgis(Format format, Header header)
    {
        double offsetH = header.Titles.Number("irradiance time offset");
        bool level = header.Titles.Number("slope") == 0 && !double.IsNaN(header.Titles.Number("azimuth"));
        return format with
        {
            ShiftS = Math.Abs(offsetH) <= 1 ? 60 * (int)Math.Round(offsetH * 60) : 0,
            Columns = level ? [new(Ghi, "G(i)"), new(Ghi, "Gb(i)", Plus: "Gd(i)"), new(Dhi, "Gd(i)")] : [],
        };
    }

    private static Format AdjustCams(Format format, Header header)
    {
        if (header.Titles.Hold("time reference,true solar time|tst"))
        {
            throw new InputException($"{header.Place}: the stamps are in true solar time; ask CAMS for universal time");
        }

        return format;
    }

    // POWER's local solar time is that of the nearest multiple of 15 degrees.
    private static Format AdjustPower(Format format, Header header) => format with
    {
        OffsetS = header.Titles.Hold("dates,in utc") ? 0
            : header.Titles.Hold("dates,in lst") && header.Titles.Site is { } site
                ? 3600 * (int)Math.Round(site.Longitude / 15)
            : null,
    };

    // Its unit system 1 is the American one; 16 and 17 are metric.
    private static Format AdjustWeewx(Format format, Header header)
    {
        string? unit = NumberText.Parse(header.FirstValue("usUnits")) switch { 1 => "F", 16 or 17 => "C", _ => null };
        return format with { Columns = [new(Ghi, "radiation", "W/m2"), new(TempAir, "outTemp", unit)] };
    }
}
