#nullable disable

namespace System;

public static class Math
{
    public static double Acos(double d) => throw null;
    public static double Atan2(double y, double x) => throw null;
    public static double Cos(double a) => throw null;
    public static double Cosh(double value) => throw null;
    public static double Exp(double d) => throw null;
    public static double Log(double d) => throw null;
    public static double Pow(double x, double y) => throw null;
    public static double Sin(double a) => throw null;
    public static double Sqrt(double d) => throw null;
}
