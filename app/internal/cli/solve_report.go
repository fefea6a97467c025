package cli

import (
	"fmt"

	"covertlab/engine"
	"covertlab/plots"
)

// solveReport is what solve prints for people.
func solveReport(s engine.Scenario, r engine.Result, unit plots.RateUnit) []byte {
	return fmt.Appendf(nil, "%s\n%s\n\n%s", summaryTable(s, r, unit), covertnessInWords(r.Covertness), receiverTable(s, r, unit))
}

func summaryTable(s engine.Scenario, r engine.Result, unit plots.RateUnit) *table {
	rate := func(nats float64) string { return significant(unit.FromNats(nats)) + " " + unit.Short() }
	t := &table{textColumns: 2}
	if s.Name != "" {
		t.add("Scenario", s.Name)
	}
	t.add("Regime", string(r.Regime))
	t.add("Method", fmt.Sprintf("%s (%s)", r.Method, r.Method.Label()))
	t.add("Status", string(r.Status))
	t.add("Sum rate", rate(r.SumRate))
	if r.UpperBound.Set {
		t.add("Upper bound", rate(r.UpperBound.Value))
	}
	if r.PilotLength > 0 {
		t.add("Pilot length", fmt.Sprintf("%d of %d symbols", r.PilotLength, s.FastVarying.BlockLength))
	}
	t.add("Transmit power", significant(r.TotalPowerMW)+" mW in all")
	c := r.Covertness
	t.add("Total variation", fmt.Sprintf("%s (the paper's bound: %s; ε: %g)",
		ifSet(c.TotalVariation, significant), significant(c.Bound), c.Epsilon))
	return t
}

func covertnessInWords(c engine.Covertness) string {
	verdict, only := "Covert", ""
	if !c.Covert {
		verdict, only = "Not covert", "only "
	}
	advantage := percent(c.TotalVariation.Value)
	if !c.TotalVariation.Set {
		advantage = "up to " + percent(min(c.Bound, 1))
	}
	return fmt.Sprintf("%s: the best possible detector does %s better than guessing, and ε allows %s%s.",
		verdict, advantage, only, percent(c.Epsilon))
}

func receiverTable(s engine.Scenario, r engine.Result, unit plots.RateUnit) *table {
	rate := func(nats float64) string { return significant(unit.FromNats(nats)) }
	t := &table{textColumns: 1}
	heading := []string{"Receiver", "Power (dBm)", "χ", "Share of budget", "Rate (" + unit.Short() + ")"}
	if r.Regime == engine.QuasiStatic {
		heading = append(heading, "Code rate", "Outage")
	}
	t.add(heading...)
	for k, rx := range r.Receivers {
		power := fmt.Sprintf("%.2f", rx.PowerDBm.Value)
		switch {
		case !s.Receivers[k].Enabled:
			power = "disabled"
		case !rx.PowerDBm.Set:
			power = "silent"
		}
		row := []string{rx.Name, power, significant(rx.Chi), percent(rx.BudgetShare), rate(rx.Rate),
			ifSet(rx.CodeRate, rate), ifSet(rx.Outage, percent)}
		t.add(row[:len(heading)]...)
	}
	return t
}
