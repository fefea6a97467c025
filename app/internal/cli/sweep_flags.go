package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"covertlab/engine"
)

const defaultSteps = 21

// sweepFlags say which curves to compute. Numbers stay text until their field,
// and with it their unit, is known.
type sweepFlags struct {
	vary, from, to string
	steps, drops   int
	log            bool
	methods        []string
	by             string
	byValues       []string
	disc           []string
}

func (f *sweepFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.vary, "vary", "", "the `KEY` of the field on the x axis")
	flags.StringVar(&f.from, "from", "", "its first value, `A`")
	flags.StringVar(&f.to, "to", "", "its last value, `B`")
	addCountFlag(cmd, &f.steps, "steps", defaultSteps, "solve at `N` values, both ends included")
	flags.BoolVar(&f.log, "log", false, "space the values by equal factors")
	flags.StringSliceVar(&f.methods, "method", nil, "a curve for each of the methods `M,M`: "+methodsByRegime())
	flags.StringVar(&f.by, "by", "", "the `KEY` of a second field")
	flags.StringSliceVar(&f.byValues, "by-values", nil, "a curve for each of its values `V,V`")
	addCountFlag(cmd, &f.drops, "drops", 0, "average over `N` random placings of the receivers in a disc")
	flags.StringSliceVar(&f.disc, "disc", nil, "that disc, as `X,Y,RADIUS`, instead of one around the receivers")

	for _, name := range []string{"vary", "from", "to"} {
		_ = cmd.MarkFlagRequired(name) // fails only for a flag that does not exist
	}
	completeFlag(cmd, "vary", completeNumericKeys)
	completeFlag(cmd, "by", completeNumericKeys)
	completeFlag(cmd, "method", completeMethods)
}

func (f *sweepFlags) spec(regime engine.Regime) (spec engine.SweepSpec, err error) {
	spec = engine.SweepSpec{Vary: f.vary, Steps: f.steps, Log: f.log, By: f.by, Drops: f.drops}
	if _, err := engine.LookupField(f.vary); err != nil {
		return spec, fmt.Errorf("--vary %w", err)
	}
	ends, err := parseValues("--from, --to", f.vary, f.from, f.to)
	if err != nil {
		return spec, err
	}
	spec.From, spec.To = ends[0], ends[1]
	for _, text := range f.methods {
		method, err := parseMethod(regime, text)
		if err != nil {
			return spec, err
		}
		spec.Methods = append(spec.Methods, method)
	}
	if (f.by == "") != (len(f.byValues) == 0) {
		return spec, badInput("--by and --by-values go together")
	}
	if f.by != "" {
		if spec.ByValues, err = parseValues("--by", f.by, f.byValues...); err != nil {
			return spec, err
		}
	}
	spec.Centre, spec.Radius, err = f.parseDisc()
	return spec, err
}

func (f *sweepFlags) parseDisc() (centre engine.Point, radius float64, err error) {
	if len(f.disc) == 0 {
		return centre, 0, nil
	}
	if f.drops == 0 {
		return centre, 0, badInput("--disc needs --drops")
	}
	lengths, err := parseValues("--disc", "receivers.x", f.disc...)
	if err != nil || len(lengths) != 3 || lengths[2] <= 0 {
		return centre, 0, badInput("--disc takes X,Y,RADIUS in metres, with a radius above zero, but got %q", strings.Join(f.disc, ","))
	}
	return engine.Point{X: lengths[0], Y: lengths[1]}, lengths[2], nil
}

// parseValues reads texts as values of the field at key, and names flag in an error.
func parseValues(flag, key string, texts ...string) ([]float64, error) {
	field, err := engine.LookupField(key)
	values := make([]float64, len(texts))
	for i := 0; i < len(texts) && err == nil; i++ {
		values[i], err = field.ParseNumber(texts[i])
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	return values, nil
}
