package org.resfas.internal.runner.fluid;

/** What fills a cell. Without oil, the water stands in for it, and the table allows none. */
public record Material(Compaction rock, Pvt water, Pvt oil, SaturationTable table) {}
