package org.salpa.solver.rolling;

public final class X { public static double d(String n, double v) { return Double.parseDouble(System.getProperty(n, "" + v)); } }
