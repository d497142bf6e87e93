using Heliolog.Channels;
using Heliolog.Dropouts;
using Heliolog.Forecasting;
using Heliolog.Metering;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Weather;

namespace Heliolog.Recording;

/// <summary>Writes the rows that span many records: dropouts, days and each day's outlook.</summary>
internal sealed class DayKeeper(Forecaster forecaster, ArrayWatch array, ChannelSet channels, IRowSink sink)
    : IDropoutSink
{
    public DayTotals Today { get; } = new(channels.PlaneAlone);

    /// <summary>The day's metered energy so far: the summed power, as corrected by the meter's own count.</summary>
    public double MeasuredKwh
    {
        get
        {
            double summedKwh = Today.Total(Role.PvMeasured);
            return summedKwh == Maths.Missing ? summedKwh : Maths.Max(0, summedKwh + array.Counter.CorrectionKwh);
        }
    }

    private double SummedKwh => Maths.Max(0, Today.Total(Role.PvMeasured));

    /// <summary>Whether the day's outlook is being worked out.</summary>
    public bool Forecasting { get; private set; }

    /// <summary>Turns to a day, or takes it up again after a restart or a change of settings.</summary>
    public void TurnTo(Daylight daylight)
    {
        if (!Today.IsOf(daylight))
        {
            // The same day with another daylight means that the site has been corrected.
            Close(learn: daylight.Day != Today.Day);
            array.Counter.EndDay(SummedKwh);
            array.Today.Clear();
            Today.Begin(daylight);
        }

        forecaster.BeginDay(daylight.Day);
        Forecasting = true;
    }

    public void Add(Record record, Daylight daylight, double cosZenith, PowerEstimate power)
    {
        Today.Add(record, daylight, cosZenith, power.Sky);
        array.Add(power.Interval);
        if (record.MeterKwh != Maths.Missing)
        {
            // An inverter may fall silent well before sunset.
            long lastEvening = daylight.Sunset - Calendar.SecondsPerDay - 7200;
            array.Counter.Add(record.End, record.MeterKwh, SummedKwh, lastEvening);
        }
    }

    /// <summary>Writes the open day, and may learn from it.</summary>
    public void Close(bool learn)
    {
        if (!Today.Worthwhile)
        {
            return;
        }

        WriteDay();
        double tempAir = Today.Mean(Role.TempAir);
        if (learn && array.Learn(Today.Day, tempAir))
        {
            forecaster.Year.ForgetAll();
        }

        if (learn && (Today.FlagBits & (channels.PlaneAlone ? Flags.PlaneDoubts : Flags.GhiDoubts)) == 0)
        {
            double diffuseFraction = DiffuseFraction();
            double eveningKt = Today.Clearness.EveningKt;
            forecaster.Learn(Today.Day, Today.Kt, diffuseFraction, tempAir, Today.GhiCoverage, eveningKt);
        }
    }

    /// <summary>One slice of the day's outlook. False if there was nothing to do.</summary>
    public bool Work()
    {
        if (!Forecasting)
        {
            return false;
        }

        Forecasting = forecaster.Work();
        if (!Forecasting && forecaster.P50Kwh != Maths.Missing)
        {
            AdoptOutlook(Today.Forecast);
        }

        return true;
    }

    /// <summary>The array's energy that is still to come today.</summary>
    public double RemainingKwh(long time, Daylight daylight)
    {
        int pastS = daylight.Within(daylight.Sunrise, time);
        int coveredS = Today.PvCoveredS - Today.Forecast.EarlierCoveredS;
        double producedKwh = Maths.Max(0, Today.PvKwh - Today.Forecast.EarlierKwh);
        return forecaster.RemainingKwh(time, producedKwh, pastS > 0 ? (double)coveredS / pastS : 0);
    }

    public void Began() => Today.Dropouts++;

    public void Ended(long start, long end, double amplitude, long flags)
    {
        Row row = new(Table.Dropout);
        row.Set("start", start);
        row.Set("end", end);
        row.Set("duration_s", end - start);
        row.Set("amplitude", amplitude);
        row.Set("flags", Flags.ToText(flags));
        row.AddTo(sink);
    }

    // A stalled tracker or a slipped shade spoils the split, but not the clearness. It does so on sunny days above all,
    // so the usual split for that clearness stands in: the days that are left would make the month too diffuse.
    private double DiffuseFraction()
    {
        double measured = (Today.FlagBits & Flags.SkyDoubts) == 0 ? Today.DiffuseFraction : Maths.Missing;
        bool measurable = channels[Role.Dni].Fitted || channels[Role.Dhi].Fitted;
        bool standsIn = measured == Maths.Missing && measurable && Today.Kt != Maths.Missing;
        return standsIn ? Segments.DailyDiffuseFraction(Today.Kt) : measured;
    }

    // After a restart the outlook comes out as before. It differs only where the settings do.
    private void AdoptOutlook(DayForecast forecast)
    {
        bool replacing = forecast.P50Kwh != Maths.Missing;
        bool same = forecast.Matches(forecaster.P10Kwh, forecaster.P50Kwh, forecaster.P90Kwh);
        if (replacing && (same || forecaster.LearnedDay == Today.Day))
        {
            return;
        }

        if (replacing && Today.SawDaylight)
        {
            forecast.MarkRevised(Maths.Max(0, Today.PvKwh), Today.PvCoveredS);
        }

        forecast.Set(forecaster.P10Kwh, forecaster.P50Kwh, forecaster.P90Kwh);
        RowWithOutlook(Table.Outlook).AddTo(sink);
    }

    private void WriteDay()
    {
        Row row = RowWithOutlook(Table.Day);
        foreach (Role role in Role.All)
        {
            row.SetAt(Table.Day.IndexOf(role.Name + "_kwh_m2"), Today.Total(role));
            row.SetAt(Table.Day.IndexOf(role.Name), Today.Mean(role));
        }

        row.Set("kt", Today.Kt);
        row.Set("sunshine_h", Today.SunshineH);
        row.Set("dropouts", Today.Dropouts);
        row.Set("coverage", Today.Coverage);
        row.Set("pv_kwh", Today.PvKwh);
        row.Set("dni_ashrae_kwh_m2", Today.DniAshraeKwhM2);
        long remarks = Flags.If(Today.Forecast.Revised, Flags.SettingsChanged)
            | Flags.If(array.Today.PrEstimated, Flags.PrEstimated);
        row.Set("flags", Flags.ToText(Today.FlagBits | remarks));
        row.Set("pv_measured_kwh", MeasuredKwh);
        row.Set("pr", array.Today.Pr);
        row.Set("pr_25c", array.Today.Pr25);
        row.Set("pv_gain", array.Gain);
        row.Set("pv_gain_first", array.FirstGain);
        row.AddTo(sink);
    }

    private Row RowWithOutlook(Table table)
    {
        Row row = new(table);
        row.Set("date", Today.Day);
        row.Set("pv_p10_kwh", Today.Forecast.P10Kwh);
        row.Set("pv_p50_kwh", Today.Forecast.P50Kwh);
        row.Set("pv_p90_kwh", Today.Forecast.P90Kwh);
        return row;
    }
}
