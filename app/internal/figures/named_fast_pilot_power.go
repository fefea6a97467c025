package figures

import (
	"context"

	"covertlab/engine"
	"covertlab/plots"
)

var fastPilotPowerEntry = Entry{
	Name:     "fast-pilot-power",
	Title:    "Fast-varying rate against pilot power",
	Caption:  "The best ergodic sum rate against the receivers' pilot power, by exhaustive search and by AO.",
	settings: paperSettings(engine.FastVarying, 4), leastReceivers: 1,
	build: buildFastPilotPower,
}

func buildFastPilotPower(ctx context.Context, st study) (plots.Figure, error) {
	return st.drawCurves(ctx, rateCurves{
		sweep: powerSweep("receivers.pilot_dbm", -20, 30, 5, st.scenario.Receivers[0].PilotDBm, engine.ES, engine.AO),
		x:     plots.Axis{Label: "Pilot power $P$_R", Unit: "dBm"},
		variants: variants(st, func(s *engine.Scenario, antennas int) plots.Text {
			s.Transmitter.Antennas = antennas
			return plots.Textf("$M$ = %d", antennas)
		}, 40, 20, 10),
		fixed: joined(", ", receiverCount(st.enabled()), epsilonText(st.scenario)),
	})
}
