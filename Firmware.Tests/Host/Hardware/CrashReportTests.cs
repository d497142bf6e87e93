using Heliolog.Esp32;

namespace Heliolog.Tests.Hardware;

[TestClass]
public sealed class CrashReportTests
{
    [TestMethod]
    public void It_says_what_failed_and_where_but_quotes_no_message()
    {
        Exception error = Assert.Throws<FormatException>(Connect);
        string report = CrashReport.Whole("mqtt", error);
        Assert.StartsWith("the mqtt thread failed with FormatException\n", report);
        Assert.Contains(nameof(Connect), report);
        Assert.DoesNotContain("hunter2", report);
    }

    private static void Connect() => throw new FormatException("bad address mqtt://roof:hunter2@localhost");
}
