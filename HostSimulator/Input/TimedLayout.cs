using Heliolog.Host.Input.Formats;

namespace Heliolog.Host.Input;

/// <summary>A file that has readings.</summary>
/// <param name="Layout">How it is read.</param>
/// <param name="First">The time of its first reading.</param>
/// <param name="StepS">The length of that reading.</param>
internal sealed record TimedLayout(Layout Layout, long First, int StepS);
