package org.resfas.internal.aquifer;

/**
 * One aquifer of a deck.
 *
 * @param heads for each connection, the weight of the aquifer's water from its datum to the cell
 */
record Aquifer(int number, InfluxModel model, Connections connections, double[] heads) {}
