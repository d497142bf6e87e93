using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Heliolog.Host.Input.Files;

namespace Heliolog.Host.Input.Lines;

/// <summary>Streams a file's lines as bytes, through gzip and UTF-16 or UTF-32, with any kind of line end.</summary>
internal sealed class LineReader : IDisposable
{
    private readonly string _path;
    private readonly Stream _file;
    private readonly Stream _text;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _afterReturn;

    public LineReader(string path)
        : this(Source.Of(path))
    {
    }

    public LineReader(Source source)
    {
        _path = source.Name;
        try
        {
            _file = source.Open();
            _text = OpenText();
        }
        catch (Exception failure) when (IsUnreadable(failure))
        {
            _file?.Dispose();
            throw Unreadable(failure);
        }
    }

    /// <summary>The current line, without its end. The next move overwrites it.</summary>
    public ArraySegment<byte> Line { get; private set; }

    /// <summary>Counted from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the file ended before the current line did.</summary>
    public bool Unfinished { get; private set; }

    /// <summary>Bytes taken from the disk so far.</summary>
    public long Position { get; private set; }

    /// <summary>UTF-8 where the bytes are valid as such, and otherwise Latin-1.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    /// <summary>Text from a file, made short and safe for a message on a terminal.</summary>
    public static string Quote(string text) =>
        text.Length > 60 ? $"'{Printable(text[..60])}...'" : $"'{Printable(text)}'";

    /// <summary>Text with blanks in place of its tabs, line ends and other controls.</summary>
    public static string Printable(string text)
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            if (char.IsControl(letters[i]))
            {
                letters[i] = ' ';
            }
        }

        return new string(letters);
    }

    /// <summary>A source's first bytes, as its lines would have them.</summary>
    public static byte[] Start(Source source, int maxBytes)
    {
        using LineReader reader = new(source);
        using MemoryStream start = new();
        while (start.Length < maxBytes && reader.Fill())
        {
            start.Write(reader._buffer, 0, Math.Min(reader._end, maxBytes - (int)start.Length));
            reader._start = reader._end;
        }

        return start.ToArray();
    }

    public bool MoveNext()
    {
        while (true)
        {
            int length = _buffer.AsSpan(_start, _end - _start).IndexOfAny((byte)'\n', (byte)'\r');
            if (length < 0)
            {
                if (Fill())
                {
                    continue;
                }

                Unfinished = true;
                return _end > _start && Take(_end - _start, 0);
            }

            bool secondHalf = _afterReturn && length == 0 && _buffer[_start] == '\n';
            _afterReturn = _buffer[_start + length] == '\r';
            if (!secondHalf)
            {
                return Take(length, 1);
            }

            _start++;
        }
    }

    public void Dispose()
    {
        _text.Dispose();
        _file.Dispose();
    }

    private static bool IsUnreadable(Exception failure) => failure
        is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException
        or NotSupportedException;

    private InputException Unreadable(Exception failure) => new(_path + failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => ": no such file",
        InvalidDataException => ": the gzip data is damaged or cut short",
        NotSupportedException => ": a pipe cannot be read twice; save it as a file first",
        _ => Directory.Exists(_path) ? ": this is a folder, not a file" : $": cannot read it: {failure.Message}",
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Take(int length, int ending)
    {
        // Files that were joined end to end have byte-order marks in the middle too.
        int mark = length >= 3 && _buffer[_start] == 0xEF && _buffer[_start + 1] == 0xBB ? 3 : 0;
        Line = new ArraySegment<byte>(_buffer, _start + mark, length - mark);
        _start += length + ending;
        Number++;
        return true;
    }

    private bool Fill()
    {
        int kept = _end - _start;
        if (kept >= Limits.LineBytes)
        {
            throw new InputException($"{_path} line {Number + 1}: a line holds at most {Limits.LineBytes} bytes");
        }

        byte[] target = kept == _buffer.Length ? new byte[2 * kept] : _buffer;
        Buffer.BlockCopy(_buffer, _start, target, 0, kept);
        (_buffer, _start, _end) = (target, 0, kept);
        try
        {
            _end += _text.Read(_buffer, kept, _buffer.Length - kept);
            Position = _file.Position;
            return _end > kept;
        }
        catch (Exception failure) when (IsUnreadable(failure))
        {
            throw Unreadable(failure);
        }
    }

    private Stream OpenText()
    {
        byte[] start = new byte[4];
        _file.Position = 0;
        _file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        _file.Position = 0;
        Stream bytes = start is [0x1F, 0x8B, ..] ? Unzip(start) : _file;
        Encoding? wide = start switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return wide is null ? bytes : Encoding.CreateTranscodingStream(bytes, wide, Encoding.UTF8);
    }

    private BufferedStream Unzip(byte[] start)
    {
        // Without this, a download that was cut short would just end early.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        using (GZipStream peek = new(_file, CompressionMode.Decompress, leaveOpen: true))
        {
            peek.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

        _file.Position = 0;
        return new BufferedStream(new GZipStream(_file, CompressionMode.Decompress));
    }
}
