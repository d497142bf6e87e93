namespace Heliolog.Host.Replay;

/// <summary>
/// Gathers lines into blocks, and writes each block on another thread while the next is filled. A write that fails is
/// thrown by a later call.
/// </summary>
internal sealed class WriteBehind(Stream stream) : IDisposable
{
    private const int BlockBytes = 1 << 18;

    private byte[] _filling = new byte[BlockBytes];
    private byte[] _sent = new byte[BlockBytes];
    private int _length;
    private Task _writing = Task.CompletedTask;

    public void AddLine(ReadOnlySpan<byte> line)
    {
        if (_length + line.Length >= BlockBytes)
        {
            Send();
        }

        line.CopyTo(_filling.AsSpan(_length));
        _length += line.Length;
        _filling[_length++] = (byte)'\n';
    }

    /// <summary>Returns when the system has every line.</summary>
    public void Flush()
    {
        _writing.GetAwaiter().GetResult();
        stream.Write(_filling, 0, _length);
        _length = 0;
        stream.Flush();
    }

    /// <summary>Waits for the write under way, so that the stream can be closed.</summary>
    public void Dispose() => Task.WaitAny(_writing);

    private void Send()
    {
        _writing.GetAwaiter().GetResult();
        (byte[] block, int length) = (_filling, _length);
        (_filling, _sent, _length) = (_sent, block, 0);
        _writing = Task.Run(() => stream.Write(block, 0, length));
    }
}
