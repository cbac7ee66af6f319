package org.resfas.internal.fluid;

/** What fills a cell. Without oil, the water stands in for it. */
public record Material(Compaction rock, Pvt water, Pvt oil) {}
