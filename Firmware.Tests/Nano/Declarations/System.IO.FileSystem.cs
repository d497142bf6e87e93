#nullable disable

namespace System.IO
{
    [Flags]
    public enum FileAccess { Read = 1, Write = 2 }

    public enum FileMode { Create = 2, Open = 3, OpenOrCreate = 4 }

    public static class Directory
    {
        public static DirectoryInfo CreateDirectory(string path) => throw null;
        public static void Delete(string path) => throw null;
        public static bool Exists(string path) => throw null;
        public static string[] GetDirectories(string path) => throw null;
        public static string[] GetFiles(string path) => throw null;
    }

    public sealed class DirectoryInfo
    {
        private DirectoryInfo() => throw null;
    }

    public static class File
    {
        public static void Delete(string path) => throw null;
        public static bool Exists(string path) => throw null;
    }

    public sealed class FileInfo
    {
        public FileInfo(string fileName) => throw null;
        public long Length => throw null;
    }

    public class FileStream : Stream
    {
        public FileStream(string path, FileMode mode, FileAccess access) => throw null;
        public override long Length => throw null;
        public override long Position { get => throw null; set => throw null; }
        public override int Read(byte[] buffer, int offset, int count) => throw null;
        public override void SetLength(long value) => throw null;
        public override void Write(byte[] buffer, int offset, int count) => throw null;
    }

    public static class Path
    {
        public static string GetFileName(string path) => throw null;
    }
}

namespace nanoFramework.System.IO.FileSystem
{
    public class CardDetectParameters
    {
    }

    public class SDCard
    {
        public SDCard(SDCardSpiParameters spiParameters, CardDetectParameters cdParameters = null) => throw null;
        public bool IsMounted => throw null;
        public void Mount() => throw null;
        public void Unmount() => throw null;
    }

    public class SDCardSpiParameters
    {
        public uint chipSelectPin;
        public uint spiBus;
    }
}
