using System.IO.Hashing;
using System.Text;
using Heliolog.Esp32.Storage;
using Heliolog.Host.Simulation;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Archive;

/// <summary>A <see cref="Bench"/> whose volumes are the board's adapter, above the real driver's faults.</summary>
internal sealed class DriveBench
{
    private readonly List<SimulatedDrive> _drives = [];
    private bool _crashed;

    /// <summary>Starts from a copy of another bench's volumes. It has yet to boot.</summary>
    public DriveBench(Bench from)
    {
        Bench = new Bench { Flash = Copy(from.Flash), Card = Copy(from.Card), Time = from.Time, Filler = from.Filler };
        Bench.Wrap = medium =>
        {
            SimulatedDrive drive = new(medium) { Crashed = () => _crashed = true, Emptying = _ => EmptiedFiles++ };
            drive.Fails = (call, path) => Fails(++Calls, call, path);
            _drives.Add(drive);
            return new SpyVolume(new Volume(drive, medium.SizeBytes), (_, _, _) =>
            {
                Assert.IsFalse(drive.Overrun, "it runs on with damaged memory");
                return _crashed ? throw new RestartException() : null;
            });
        };
    }

    public Bench Bench { get; }

    /// <summary>Is given each native call's number from 1, its name and its path.</summary>
    public Func<int, string, string, bool> Fails { get; set; } = (_, _, _) => false;

    public int Calls { get; private set; }

    public int EmptiedFiles { get; private set; }

    public long LeakedBytes => _drives.Sum(drive => drive.LeakedBytes);

    public static MemoryVolume Copy(MemoryVolume volume, MemoryVolume? into = null)
    {
        MemoryVolume copy = into ?? new();
        copy.SizeBytes = volume.SizeBytes;
        Array.ForEach(volume.Paths, path => copy.Write(path, volume[path].Bytes, volume[path].Length));
        copy.Present = volume.Present;
        return copy;
    }

    /// <summary>
    /// A table's rows on a card, without their checksums, read as a user would. Every line must be sound.
    /// </summary>
    public static List<string> Rows(MemoryVolume card, string table)
    {
        List<string> rows = [];
        foreach (string path in card.Paths.Where(path => path.Contains($"/{table}/")))
        {
            string[] lines = card[path].ToString().Split('\n');
            Assert.IsTrue(lines is [_, _, .., ""] && lines[0].EndsWith(",crc_v1", StringComparison.Ordinal), path);
            foreach (string line in lines[1..^1])
            {
                string row = line[..Math.Max(0, line.Length - 10)];
                Assert.AreEqual($"{row},x{Crc32.HashToUInt32(Encoding.UTF8.GetBytes(row)):x8}", line, path);
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>Does something. If the interpreter crashes, it boots and does it again.</summary>
    public T Do<T>(Func<Bench, T> action)
    {
        bool boots = false;
        while (true)
        {
            try
            {
                return action(boots ? Bench.Boot() : Bench);
            }
            catch (RestartException)
            {
                (_crashed, boots) = (false, true);
            }
        }
    }

    private sealed class RestartException : Exception;
}
