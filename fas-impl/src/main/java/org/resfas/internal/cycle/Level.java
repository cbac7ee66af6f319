package org.resfas.internal.cycle;

/** One level of a cycle: an operator's equation, and the way to relax it. */
public record Level(Equation equation, Relaxation relaxation) {}
