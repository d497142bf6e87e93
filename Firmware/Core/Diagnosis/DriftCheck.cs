using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.State;
using Heliolog.Text;

namespace Heliolog.Diagnosis;

/// <summary>
/// An alarm on a figure that should be zero, of which some days give one. It is raised once the median of the last
/// few is past a limit, and cleared under half of that.
/// </summary>
internal abstract class DriftCheck(string kind, string relief, int days, double limit) : Check(kind, relief), IStored
{
    private readonly DailyValues _figures = new(days);
    private readonly DailyValues _dates = new(days);
    private bool _found;

    public override bool Found => _found;

    /// <summary>The median.</summary>
    public double Size => _figures.Count == 0 ? 0 : _figures.Median(0, days);

    /// <summary>Whether the last three days point this way, though they are too few for the alarm.</summary>
    public bool Suspected => _found || (_figures.Count > 0 && Maths.Abs(_figures.Median(0, 3)) > 0.8 * limit);

    /// <summary>The first of the last days that was well off.</summary>
    protected string Since
    {
        get
        {
            int age = _figures.Count - 1;
            while (age > 0 && Maths.Abs(_figures[age]) < limit / 2)
            {
                age--;
            }

            return new TextBuffer(16).AppendDate((int)Maths.Round(_dates[age])).ToString();
        }
    }

    public void Add(int day, double figure)
    {
        _figures.Add(figure);
        _dates.Add(day);
    }

    /// <summary>Judges the days so far. A likelier cause of the symptom keeps the alarm from being raised.</summary>
    public void Judge(bool explained)
    {
        double size = Maths.Abs(Size);
        _found = _found ? size >= limit / 2 : !explained && _figures.Count == days && size > limit;
    }

    public void Forget()
    {
        _figures.Clear();
        _dates.Clear();
        _found = false;
    }

    public void Save(StateWriter state)
    {
        _figures.Save(state);
        _dates.Save(state);
        state.Write(_found);
    }

    public void Load(StateReader state)
    {
        _figures.Load(state);
        _dates.Load(state);
        _found = state.ReadBool();
    }
}
