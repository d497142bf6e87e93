using Heliolog.Archive;
using Heliolog.Numerics;
using Heliolog.Runtime;
using Heliolog.Schema;
using Heliolog.Sun;

namespace Heliolog.Tests.Nano.Scenario;

/// <summary>
/// Gives a scenario the flash and card of a station that has logged for a year, and owes the broker nothing. The
/// records are two hours apart, so that the card fits the interpreter's heap: it has a year's files, but each is short.
/// </summary>
internal static class YearOfHistory
{
    private const int Days = 365;
    private const int RecordS = 7200;

    public delegate void DayHandler();

    public static void Log(ScenarioStation roof, DayHandler afterEachDay)
    {
        Station station = Boot.Start(roof.Board);
        SolarPosition position = new(station.View.Config.Settings.Site);
        long start = ScenarioStation.Start - ((long)Days * Calendar.SecondsPerDay);
        for (long time = start + RecordS; time <= ScenarioStation.Start; time += RecordS)
        {
            position.MoveTo(time - (RecordS / 2));
            double up = Maths.Max(0, position.Sun.Up);
            double clearness = Calendar.DayOf(time - 1) * 7 % 11 / 10.0;
            roof.Chips.Dni = 1080 * up / (up + 0.18) * clearness;
            roof.Chips.Dhi = up * (260 - (150 * clearness));
            roof.Chips.Ghi = (roof.Chips.Dni * up) + roof.Chips.Dhi;
            roof.Chips.Poa = 0.95 * roof.Chips.Ghi;
            station.View.Time.Set(time);
            station.Replay(time, RecordS);
            station.FinishOwnWork();
            if (time % Calendar.SecondsPerDay == 0)
            {
                afterEachDay();
            }
        }

        Store store = station.View.Store;
        foreach (Table table in Table.All)
        {
            store.Outbox.Forget(table, 1, store.NextSeq(table));
        }

        store.PrepareLearned(station);
        store.Commit(station);
    }
}
