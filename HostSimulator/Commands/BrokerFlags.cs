using System.CommandLine;
using System.CommandLine.Parsing;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Heliolog.Host.Collecting;
using Heliolog.Host.Input;

namespace Heliolog.Host.Commands;

/// <summary>The collector's flags for its broker. None takes a password, as others can read a command line.</summary>
internal sealed class BrokerFlags
{
    private const string PasswordVariable = "HELIOLOG_MQTT_PASSWORD";
    private const int MaxPasswordBytes = 4096, MaxCaBytes = 1 << 20;

    private readonly Option<string> _url = new("--mqtt")
    {
        Description = "Collect from mqtt://HOST:PORT or mqtts://HOST:PORT, until stopped.",
        HelpName = "URL",
    };

    private readonly Option<string> _user = new("--mqtt-user") { Description = "The login.", HelpName = "NAME" };

    private readonly Option<string> _passwordFile = new("--mqtt-password-file")
    {
        Description = $"A file that holds its password; default: {PasswordVariable}.",
        HelpName = "FILE",
    };

    private readonly Option<string> _ca = new("--mqtt-ca")
    {
        Description = "The CA's certificate, for mqtts://; default: those that this computer trusts.",
        HelpName = "PEM_FILE",
    };

    private readonly Option<bool> _share = new("--share")
    {
        Description = "Share the fleet with the other collectors of one PostgreSQL database that have this flag.",
    };

    public BrokerFlags(Command command)
    {
        command.Add(_url);
        Array.ForEach(Details, command.Add);
    }

    private Option[] Details => [_user, _passwordFile, _ca, _share];

    /// <summary>The first line of a file.</summary>
    public static string ReadPassword(string path)
    {
        string password = SmallFile.Read(path, "a password file", MaxPasswordBytes).Split('\r', '\n')[0];
        return password == "" ? throw new InputException($"{path}: its first line holds no password") : password;
    }

    /// <summary>Null without --mqtt.</summary>
    public BrokerSettings? Read(ParseResult args)
    {
        if (args.GetValue(_url) is not { } url)
        {
            Option? stray = Array.Find(Details, option => args.GetResult(option) is OptionResult { Implicit: false });
            return stray is null ? null : throw new InputException($"{stray.Name} needs {_url.Name}");
        }

        (string? user, string? file, string? ca) =
            (args.GetValue(_user), args.GetValue(_passwordFile), args.GetValue(_ca));
        BrokerSettings broker = BrokerSettings.Parse(url);
        if (file is not null && user is null)
        {
            throw new InputException($"{_passwordFile.Name} needs {_user.Name}");
        }

        if (ca is not null && !broker.Tls)
        {
            throw new InputException($"{_ca.Name} needs mqtts://, as mqtt:// is not encrypted");
        }

        return broker with
        {
            User = user,
            Password = file is null ? Environment.GetEnvironmentVariable(PasswordVariable) : ReadPassword(file),
            Ca = ca is null ? null : ReadCa(ca),
            Shared = args.GetValue(_share),
        };
    }

    // Unlike a logger, a collector has room for a whole bundle.
    private static X509Certificate2Collection ReadCa(string path)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPem(SmallFile.Read(path, "a CA certificate", MaxCaBytes));
        }
        catch (CryptographicException)
        {
            certificates.Clear();
        }

        return certificates.Count > 0
            ? certificates
            : throw new InputException($"{path}: holds no sound certificate in PEM");
    }
}
