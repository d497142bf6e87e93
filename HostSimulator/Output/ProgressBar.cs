using Spectre.Console;

namespace Heliolog.Host.Output;

/// <summary>A long run's progress: on standard error where that is a terminal, and nowhere otherwise.</summary>
internal static class ProgressBar
{
    /// <summary>Does the work, asking from another thread what share of it, 0 to 1, is done.</summary>
    public static void While(TextWriter error, string label, Func<double> share, Action work)
    {
        if (error == Console.Error && !Console.IsErrorRedirected)
        {
            Show(error, label, share, Task.Factory.StartNew(work, TaskCreationOptions.LongRunning));
        }
        else
        {
            work();
        }
    }

    private static void Show(TextWriter error, string label, Func<double> share, Task work)
    {
        if (Task.WaitAny([work], TimeSpan.FromSeconds(1)) < 0)
        {
            IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) });
            using Interruption interruption = new(() => console.Cursor.Show());
            console.Progress()
                .AutoClear(true)
                .Columns(
                    new TaskDescriptionColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new RemainingTimeColumn())
                .Start(context =>
                {
                    ProgressTask bar = context.AddTask(label, maxValue: 1);
                    do
                    {
                        bar.Value = share();
                    }
                    while (Task.WaitAny([work], TimeSpan.FromSeconds(0.1)) < 0);
                });
        }

        work.GetAwaiter().GetResult();
    }
}
