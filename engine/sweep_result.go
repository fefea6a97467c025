package engine

import "encoding/json"

// SweepSeries is one curve of a sweep.
type SweepSeries struct {
	Method Method
	// ByValue is the value of the second field, if the sweep has one.
	ByValue    Optional
	X, SumRate []float64
	// Low and High bound the 95% confidence interval of the mean over drops.
	// They are nil with fewer than two drops.
	Low, High []float64
}

// SweepResult holds the curves of a sweep, method by method and within a
// method by the value of the second field.
type SweepResult struct {
	// Spec has its methods and its disc filled in.
	Spec     SweepSpec
	Series   []SweepSeries
	Warnings []string
}

type sweepJSON struct {
	Vary     string            `json:"vary"`
	By       *string           `json:"by"`
	Drops    int               `json:"drops"`
	Series   []sweepSeriesJSON `json:"series"`
	Warnings []string          `json:"warnings"`
}

type sweepSeriesJSON struct {
	Method  Method    `json:"method"`
	ByValue Optional  `json:"by_value"`
	X       []float64 `json:"x"`
	SumRate []float64 `json:"sum_rate"`
	Low     []float64 `json:"low"`
	High    []float64 `json:"high"`
}

// MarshalJSON writes the result as "covertlab sweep --json" prints it. Every
// key is always there, and a value that does not exist is null.
func (r SweepResult) MarshalJSON() ([]byte, error) {
	out := sweepJSON{Vary: r.Spec.Vary, Drops: r.Spec.Drops, Warnings: append([]string{}, r.Warnings...)}
	if r.Spec.By != "" {
		out.By = &r.Spec.By
	}
	for _, series := range r.Series {
		out.Series = append(out.Series, sweepSeriesJSON(series))
	}
	return json.Marshal(out)
}
