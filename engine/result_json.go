package engine

import (
	"encoding/json"
)

type resultJSON struct {
	Regime       Regime               `json:"regime"`
	Method       Method               `json:"method"`
	Status       Status               `json:"status"`
	SumRate      Optional             `json:"sum_rate"`
	UpperBound   Optional             `json:"upper_bound"`
	PilotLength  Optional             `json:"pilot_length"`
	TotalPowerMW Optional             `json:"total_power_mw"`
	Trace        []Optional           `json:"trace"`
	Warnings     []string             `json:"warnings"`
	Covertness   covertnessJSON       `json:"covertness"`
	Receivers    []receiverResultJSON `json:"receivers"`
}

type covertnessJSON struct {
	Epsilon        Optional `json:"epsilon"`
	Bound          Optional `json:"bound"`
	TotalVariation Optional `json:"total_variation"`
	Covert         bool     `json:"covert"`
}

type receiverResultJSON struct {
	Name        string   `json:"name"`
	Chi         Optional `json:"chi"`
	PowerDBm    Optional `json:"power_dbm"`
	Rate        Optional `json:"rate"`
	CodeRate    Optional `json:"code_rate"`
	Outage      Optional `json:"outage"`
	BudgetShare Optional `json:"budget_share"`
}

// MarshalJSON writes the result as "covertlab solve --json" prints it. Every
// key is always there, and a value that does not exist is null.
func (r Result) MarshalJSON() ([]byte, error) {
	c := r.Covertness
	out := resultJSON{
		Regime: r.Regime, Method: r.Method, Status: r.Status,
		SumRate: Some(r.SumRate), UpperBound: r.UpperBound,
		PilotLength:  Optional{Value: float64(r.PilotLength), Set: r.PilotLength > 0},
		TotalPowerMW: Some(r.TotalPowerMW),
		Warnings:     append([]string{}, r.Warnings...),
		Covertness:   covertnessJSON{Some(c.Epsilon), Some(c.Bound), c.TotalVariation, c.Covert},
		Receivers:    make([]receiverResultJSON, len(r.Receivers)),
	}
	for _, rate := range r.Trace {
		out.Trace = append(out.Trace, Some(rate))
	}
	for k, rx := range r.Receivers {
		out.Receivers[k] = receiverResultJSON{
			Name: rx.Name, Chi: Some(rx.Chi), PowerDBm: rx.PowerDBm, Rate: Some(rx.Rate),
			CodeRate: rx.CodeRate, Outage: rx.Outage, BudgetShare: Some(rx.BudgetShare),
		}
	}
	return json.Marshal(out)
}
