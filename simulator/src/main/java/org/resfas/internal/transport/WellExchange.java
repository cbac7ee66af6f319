package org.resfas.internal.transport;

/**
 * What transport knows of the wells. The volume that each perforation passes is given. Its phases
 * are not, since a wellbore with crossflow injects the mixture that its other cells produce.
 */
public interface WellExchange {
  /** Hears of the reservoir volume that a perforation takes from a cell. */
  interface Outlet {
    void takes(int cell, double flux);
  }

  /** Hears that more is injected into a cell than before. */
  interface Inlet {
    void added(int cell, double water, double oil);
  }

  /** Names every perforation, with a flux of zero where it injects. */
  void forProducers(Outlet outlet);

  /** Takes the surface volumes in a unit of flow from a cell. */
  void produce(int cell, double unitWater, double unitOil);

  /** Mixes each wellbore anew, from what its cells now give. */
  void mix(Inlet inlet);
}
