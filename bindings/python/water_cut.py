"""Shuts each producer of a flood once its water cut passes 88%, and plots what that saves.

    python water_cut.py Egg_Model_ECL.DATA water_cut.png
"""

import sys

import matplotlib.pyplot as plt

import resfas

LIMIT = 0.88

deck = sys.argv[1]
picture = sys.argv[2] if len(sys.argv) > 2 else "water_cut.png"

managed = resfas.Simulation(deck)
plain = managed.copy().run()
producers = [well for well in managed.model.wells if f"WOPR:{well}" in plain.summary]

flowing = set(producers)
while flowing and managed.step():
    for well in sorted(flowing):
        if managed.value(f"WWCT:{well}") > LIMIT:
            print(f"{well} is shut at time {managed.time:g}")
            managed.shut(well)
            flowing.remove(well)

figure, (cuts, totals) = plt.subplots(1, 2, figsize=(11, 4), constrained_layout=True)
for well in producers:
    cuts.plot(managed.summary["TIME"], 100 * managed.summary[f"WWCT:{well}"], label=well)
cuts.axhline(100 * LIMIT, color="grey", linestyle=":")
cuts.set(xlabel="time", ylabel="water cut, %")
cuts.legend()

for name, run, style in (("as in the deck", plain, "--"), (f"shut at {LIMIT:.0%}", managed, "-")):
    print(f"{name}: oil {run.value('FOPT'):.0f}, water {run.value('FWPT'):.0f}, until time {run.time:g}")
    totals.plot(run.summary["TIME"], run.summary["FOPT"], style, color="green", label=f"oil, {name}")
    totals.plot(run.summary["TIME"], run.summary["FWPT"], style, color="blue", label=f"water, {name}")
totals.set(xlabel="time", ylabel="total production")
totals.legend()
figure.savefig(picture)
