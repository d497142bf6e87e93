using System.Net;
using System.Net.Sockets;

namespace Heliolog.Host.Links;

/// <summary>For a server that cannot pick a port itself and tell it.</summary>
internal static class Loopback
{
    /// <summary>A port on loopback at which nothing listens.</summary>
    public static int FreePort()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
