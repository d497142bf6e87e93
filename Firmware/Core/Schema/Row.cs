using System;
using Heliolog.Numerics;
using Heliolog.Text;

namespace Heliolog.Schema;

/// <summary>A row in the making. Cells are set by name, and written as the table's columns say.</summary>
internal sealed class Row
{
    /// <summary>The longest row that the archive takes.</summary>
    public const int MaxBytes = 480;

    /// <summary>A longer text is cut, and so is a shorter one if the row would not fit.</summary>
    public const int MaxTextBytes = 400;

    private const int CutBytes = 50;

    private readonly Table _table;
    private readonly double[] _blank;
    private readonly double[] _numbers;
    private readonly string?[] _texts;
    private readonly TextBuffer _line = new(192);

    // The last text, as its cell was written. The next row often has the same.
    private readonly TextBuffer _cell = new(32);
    private string? _cellText;
    private int _cellMaxBytes;

    public Row(Table table)
    {
        _table = table;
        _blank = new double[table.Columns.Length];
        _numbers = new double[table.Columns.Length];
        _texts = new string?[table.Columns.Length];
        for (int i = 0; i < _blank.Length; i++)
        {
            _blank[i] = Maths.Missing;
        }

        Clear();
    }

    /// <summary>Sets a number, a time in Unix seconds, or a date as its day.</summary>
    public void Set(string column, double value) => _numbers[_table.PlaceOf(column)] = value;

    public void Set(string column, string text) => _texts[_table.PlaceOf(column)] = text;

    /// <summary>Sets a number by its place; at -1, a column that the table lacks, it does nothing.</summary>
    public void SetAt(int column, double value)
    {
        if (column >= 0)
        {
            _numbers[column] = value;
        }
    }

    public void SetAt(int column, string text) => _texts[column] = text;

    /// <summary>Gives the row its seq and hands it over. All its cells are then empty again.</summary>
    public void AddTo(IRowSink sink)
    {
        Invariant.Require(_numbers[0] != Maths.Missing, "a row has a time");
        _numbers[_table.SeqColumn] = sink.NextSeq(_table);
        WriteLine(MaxTextBytes);
        for (int textBytes = MaxTextBytes - CutBytes; _line.Length > MaxBytes && textBytes > 0; textBytes -= CutBytes)
        {
            WriteLine(textBytes);
        }

        Clear();
        sink.Add(_table, _line);
    }

    private void Clear()
    {
        Array.Copy(_blank, 0, _numbers, 0, _numbers.Length);
        Array.Clear(_texts, 0, _texts.Length);
    }

    private void WriteLine(int maxTextBytes)
    {
        TextBuffer line = _line.Clear();
        double[] numbers = _numbers;
        string?[] texts = _texts;
        for (int i = 0; i < numbers.Length; i++)
        {
            string? text = texts[i];
            if (text != null)
            {
                AppendText(text, maxTextBytes);
            }
            else if (numbers[i] != Maths.Missing)
            {
                AppendNumber(_table.Columns[i], numbers[i]);
            }

            line.Append(',');
        }

        line.Length--;
    }

    private void AppendNumber(Column column, double number)
    {
        ColumnKind kind = column.Kind;
        if (kind == ColumnKind.Time)
        {
            _line.AppendTime((long)number);
        }
        else if (kind == ColumnKind.Date)
        {
            _line.AppendDate((int)number);
        }
        else
        {
            _line.AppendNumber(number, column.Decimals);
        }
    }

    private void AppendText(string text, int maxBytes)
    {
        if (text != _cellText || maxBytes != _cellMaxBytes)
        {
            WriteCell(text, maxBytes);
            _cellText = text;
            _cellMaxBytes = maxBytes;
        }

        _line.Append(_cell.Bytes, 0, _cell.Length);
    }

    // As RFC 4180, but always on one line.
    private void WriteCell(string text, int maxBytes)
    {
        TextBuffer utf8 = new TextBuffer(text.Length).Append(text);
        byte[] bytes = utf8.Bytes;
        int length = utf8.Length;
        bool quoted = false;
        for (int i = 0; i < length; i++)
        {
            quoted |= bytes[i] == ',' || bytes[i] == '"';
        }

        string quote = quoted ? "\"" : string.Empty;
        int end = _cell.Clear().Append(quote).Length + maxBytes;
        for (int i = 0; i < length; i++)
        {
            int next = bytes[i];
            bool startsCharacter = (next & 0xC0) != 0x80;
            if (startsCharacter && _cell.Length >= end)
            {
                break;
            }

            _cell.Append(next < ' ' ? ' ' : (char)next);
            if (next == '"')
            {
                _cell.Append('"');
            }
        }

        _cell.Append(quote);
    }
}
