using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography.X509Certificates;
using Heliolog.Host.Links;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Mqtt;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Serial;

/// <summary>heliolog device and a station at the two ends of a pair of real serial ports.</summary>
[TestClass]
public sealed class SocatTests
{
    [TestMethod]
    public void A_new_board_is_set_up_checked_and_read_out() => WithPorts(scratch =>
    {
        using SerialLine line = new(scratch["board"]);
        OnlineStation roof = new("", line, new FakeBroker());
        Cli Device(params string[] args)
        {
            Task<Cli> run = Task.Factory.StartNew(
                () => Cli.Run(["device", "--port", scratch["laptop"], .. args]), TaskCreationOptions.LongRunning);
            while (!run.Wait(1))
            {
                roof.Step(50);
            }

            return run.Result;
        }

        Assert.Contains("not set up", Device("status").Output);
        Assert.AreEqual(1, Device("selftest").Exit);
        string file = scratch.Write("station.conf", OnlineStation.Online + "wifi_password = hunter2 # ours\n");
        Assert.AreEqual(0, Device("configure", file).Exit);
        Assert.AreEqual(0, Device("set", "name=The \"old\" roof #2", "altitude=12").Exit);
        Cli refused = Device("set", "latitude=91");
        Assert.AreEqual(2, refused.Exit);
        Assert.Contains("from -90 to 90", refused.Error);
        string keys = Device("get").Output;
        Assert.Contains("# wifi_password is set, and not shown", keys);
        Assert.AreEqual("The \"old\" roof #2", Rig.Settings(keys).Name);
        Assert.Contains("has: wifi_password. ", Device("configure", scratch.Write("edited.conf", keys)).Error);
        Assert.AreEqual(keys, Device("get").Output);
        Assert.AreEqual(0, Device("configure", scratch["edited.conf"], "--drop").Exit);
        Assert.AreEqual("# wifi_password =", Device("get", "wifi_password").Output.Trim());

        using X509Certificate2 ca = Certificates.Ca();
        Assert.AreEqual(0, Device("ca", scratch.Write("ca.crt", $"Our CA\r\n{ca.ExportCertificatePem()}")).Exit);
        Assert.AreEqual(ca.ExportCertificatePem() + "\n", roof.Flash["ca.pem"].ToString());
        Assert.AreEqual(0, Device("selftest").Exit);

        roof.Run(600);
        Assert.AreEqual(0, Device("download", "--out", scratch["out"]).Exit);
        Assert.IsGreaterThanOrEqualTo(10, CsvRow.Read(scratch["out/records.csv"]).Count);
        DateTimeOffset set =
            DateTimeOffset.Parse(Device("time", "now").Output.Split('\n')[0][4..].Trim(), CultureInfo.InvariantCulture);
        Assert.AreEqual(0, (DateTimeOffset.UtcNow - set).TotalSeconds, 30);
    });

    [TestMethod]
    public void What_is_downloaded_from_a_replay_is_what_the_replay_wrote() => WithPorts(scratch =>
    {
        string[] site = ["--lat", "40", "--lon", "0"];
        Cli.Ok(
        [
            "generate", "goldstone", .. site,
            "--start", "2026-06-01", "--end", "2026-06-02", "--out", scratch["in.csv"],
        ]);
        ProcessStartInfo start = new(
            Processes.Heliolog,
            ["replay", scratch["in.csv"], .. site, "--no-report",
                "--out", scratch["out"], "--storage", scratch["logger"],
                "--serial", scratch["board"], "--linger", "120"]);
        start.RedirectStandardOutput = true;
        Process replay = Process.Start(start)!;
        try
        {
            // The summary comes once the results are written.
            Assert.IsNotNull(replay.StandardOutput.ReadLine());
            Cli.Ok("device", "--port", scratch["laptop"], "download", "--out", scratch["copy"]);
        }
        finally
        {
            replay.End();
        }

        foreach (string file in (string[])["records.csv", "dropouts.csv", "days.csv"])
        {
            Assert.AreEqual(File.ReadAllText(scratch[$"out/{file}"]), File.ReadAllText(scratch[$"copy/{file}"]));
        }
    });

    [TestMethod]
    public void A_port_that_nobody_reads_blocks_neither_writing_nor_closing() => WithPorts(scratch =>
    {
        using SerialLine line = new(scratch["board"]);
        byte[] block = new byte[1 << 20];
        Assert.AreEqual(block.Length, line.Write(block, 0, block.Length));
        Assert.AreEqual(0, line.Write(block, 0, block.Length));
    });

    [TestMethod]
    public void What_came_before_a_port_was_opened_is_not_taken_for_news() => WithPorts(scratch =>
    {
        using SerialLine board = new(scratch["board"]);
        board.Write("old"u8.ToArray(), 0, 3);
        Thread.Sleep(500);
        using SerialLine laptop = new(scratch["laptop"]);
        board.Write("new"u8.ToArray(), 0, 3);
        byte[] first = new byte[1];
        Assert.IsTrue(SpinWait.SpinUntil(() => laptop.Read(first) > 0, TimeSpan.FromSeconds(30)));
        Assert.AreEqual('n', (char)first[0]);
    });

    [TestMethod]
    public void A_port_that_is_not_there_is_bad_input()
    {
        using Scratch scratch = new();
        Assert.Contains("cannot open the serial port", Cli.Refused("device", "--port", scratch["none"], "status"));
    }

    private static void WithPorts(Action<Scratch> test)
    {
        using Scratch scratch = new();
        using SocatPair cable = new(scratch["board"], scratch["laptop"]);
        test(scratch);
    }
}
