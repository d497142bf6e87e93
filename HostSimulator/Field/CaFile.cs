using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Heliolog.Api;
using Heliolog.Host.Input;

namespace Heliolog.Host.Field;

/// <summary>A user's CA file, made fit for a logger.</summary>
internal static class CaFile
{
    /// <summary>
    /// The file's certificates as plain PEM, without the keys or comments that may stand beside them.
    /// </summary>
    public static string Read(string path)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPem(SmallFile.Read(path, "a CA certificate", 1 << 20));
        }
        catch (CryptographicException failure)
        {
            throw new InputException($"{path}: the certificate is damaged: {failure.Message}");
        }

        string pem = certificates.ExportCertificatePems();
        return pem.Length switch
        {
            0 => throw new InputException(
                $"{path}: holds no certificate in PEM, from BEGIN CERTIFICATE to END CERTIFICATE"),
            >= CaCertificate.MaxBytes => throw new InputException(
                $"{path}: a logger takes under {CaCertificate.MaxBytes} bytes; give only the broker's own CA"),
            _ => pem,
        };
    }
}
