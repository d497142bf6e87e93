using Heliolog.Host.Goldstone;
using Heliolog.Numerics;
using Heliolog.Settings;
using Heliolog.Sun;

namespace Heliolog.Tests.Goldstone;

/// <summary>Sites and days for the Solar Model's tests.</summary>
internal static class Sky
{
    public static readonly string[] MojaveFlags = ["--lat", "35.4", "--lon", "-116.9", "--altitude", "1000"];

    public static Site Mojave { get; } = new(35.4, -116.9, 1000);

    public static ClearDay Equinox { get; } = Day(Mojave, Calendar.Day(2026, 3, 20));

    public static ClearDay Day(Site site, int day) => new(site, new AshraeAbc(site, revised: false, 1), day);

    public static GoldstoneModel Model(GoldstoneParameters parameters, int seed = 1, Site? site = null) =>
        new(site ?? Mojave, new AshraeAbc(site ?? Mojave, revised: false, 1), parameters, seed);

    public static GoldstoneParameters Parse(string text) =>
        ParameterFile.Read(StationFile.Parse(text, "test").Cast<Setting>());

    /// <summary>A histogram in which each of these counts is equally likely.</summary>
    public static double[] Counts(params int[] counts) =>
        [.. Enumerable.Range(0, counts.Max() + 1).Select(count => counts.Contains(count) ? 1.0 : 0)];
}
