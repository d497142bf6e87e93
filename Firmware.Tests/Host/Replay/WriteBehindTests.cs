using System.Text;
using Heliolog.Host.Replay;

namespace Heliolog.Tests.Replay;

[TestClass]
public sealed class WriteBehindTests
{
    private static readonly string[] Lines = [.. Enumerable.Range(0, 40000).Select(i => new string('x', i % 61) + i)];

    [TestMethod]
    public void Lines_of_many_blocks_arrive_whole_and_in_order()
    {
        using MemoryStream stream = new();
        Write(stream);
        Assert.AreEqual(string.Join('\n', Lines) + "\n", Encoding.ASCII.GetString(stream.ToArray()));
    }

    [TestMethod]
    [DataRow(1000)]
    [DataRow(1_200_000)]
    [DataRow(1_400_000)]
    public void A_write_that_fails_is_thrown(int roomBytes)
    {
        using MemoryStream stream = new(new byte[roomBytes]);
        Assert.ThrowsExactly<NotSupportedException>(() => Write(stream));
    }

    private static void Write(Stream stream)
    {
        using WriteBehind writer = new(stream);
        foreach (string line in Lines)
        {
            writer.AddLine(Encoding.ASCII.GetBytes(line));
        }

        writer.Flush();
    }
}
