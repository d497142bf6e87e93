using System.Diagnostics;

namespace Heliolog.Tests.Support;

/// <summary>Two serial ports with a cable between them. Disposing of it unplugs both.</summary>
internal sealed class SocatPair : IDisposable
{
    private readonly Process _socat;
    private readonly string[] _ends;

    public SocatPair(string first, string second)
    {
        _ends = [first, second];
        _socat = Process.Start(Needs.Program("socat"), _ends.Select(end => $"pty,raw,echo=0,link={end}"));
        Assert.IsTrue(SpinWait.SpinUntil(() => File.Exists(second), TimeSpan.FromSeconds(30)));
    }

    public void Dispose()
    {
        // The links go first, as another test may be given the same pseudo-terminals next.
        Array.ForEach(_ends, File.Delete);
        _socat.End();
    }
}
