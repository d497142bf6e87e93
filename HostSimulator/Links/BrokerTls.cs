using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;

namespace Heliolog.Host.Links;

/// <summary>How a station and a collector alike check their broker's certificate.</summary>
internal static class BrokerTls
{
    /// <summary>Has a client use TLS.</summary>
    /// <param name="options">The client's options.</param>
    /// <param name="host">The name that the certificate must be for.</param>
    /// <param name="ca">The only authorities to trust; null for those of this computer.</param>
    /// <param name="caWords">What a refusal calls them.</param>
    /// <param name="refused">Is told why a certificate is refused.</param>
    public static void Require(
        MqttClientOptionsBuilder options,
        string host,
        X509Certificate2Collection? ca,
        string caWords,
        Action<string> refused)
    {
        bool Trust(MqttClientCertificateValidationEventArgs certificate)
        {
            if (certificate.SslPolicyErrors != SslPolicyErrors.None)
            {
                refused(certificate.SslPolicyErrors == SslPolicyErrors.RemoteCertificateNameMismatch
                    ? "the broker's certificate is for another name"
                    : $"the broker's certificate is out of date, or not from {caWords}");
            }

            return certificate.SslPolicyErrors == SslPolicyErrors.None;
        }

        options.WithTlsOptions(tls => tls
            .UseTls()
            .WithTargetHost(host)
            .WithTrustChain(ca)
            .WithRevocationMode(X509RevocationMode.NoCheck)
            .WithCertificateValidationHandler(Trust));
    }
}
