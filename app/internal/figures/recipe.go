// Package figures computes the figures of the window and the command line, and
// describes them for package plots.
package figures

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"covertlab/engine"
	"covertlab/plots"
)

// Kind is a family of figures.
type Kind string

// The kinds. Their values are stored in exported files.
const (
	Allocation  Kind = "allocation"
	Convergence Kind = "convergence"
	Comparison  Kind = "comparison"
	Sweep       Kind = "sweep"
	Adversary   Kind = "adversary"
	Map         Kind = "map"
	Named       Kind = "named"
)

// builders has a line for each kind.
var builders = map[Kind]func(context.Context, Recipe, engine.Progress) (plots.Figure, error){
	Allocation:  buildAllocation,
	Convergence: buildConvergence,
	Comparison:  buildComparison,
	Sweep:       buildSweep,
	Adversary:   buildAdversary,
	Named:       buildNamed,
	Map:         buildMap,
}

// Recipe is all that is needed to make a figure again.
type Recipe struct {
	Kind     Kind
	Scenario engine.Scenario
	Unit     plots.RateUnit
	// Title, XLabel and YLabel are the user's own. An empty one keeps the
	// figure's, and a space removes it; with the title goes the note under it.
	Title, XLabel, YLabel string
	// Size and DPI are as plots.ParsePage takes them.
	Size string
	DPI  int

	Sweep engine.SweepSpec
	// Now, where set, is the scenario's sum rate, which a Sweep marks.
	Now engine.Optional
	// LogRate gives a Sweep a logarithmic axis of rates.
	LogRate bool

	// Layer is that of a Map, or "" for the nodes alone. A zero Extent takes in
	// all nodes, and zero Columns and Rows suit the extent.
	Layer         engine.Layer
	Extent        engine.Extent
	Columns, Rows int

	// Name is that of a Named figure, which is drawn from the paper's settings
	// unless OwnScenario is set.
	Name        string
	OwnScenario bool
	// Step is the iteration of the polyblock figure, from 1, or 0 for its overview.
	Step int

	// Trials, Detector and Threshold are the Adversary's. Each has a default.
	Trials    int
	Detector  Detector
	Threshold engine.Optional
}

// Build computes a figure and describes it, without the user's labels.
func Build(ctx context.Context, r Recipe, progress engine.Progress) (plots.Figure, error) {
	build, ok := builders[r.Kind]
	if !ok {
		return plots.Figure{}, unknownKind(r.Kind)
	}
	if progress == nil {
		progress = func(float64) {}
	}
	return build(ctx, r, progress)
}

func unknownKind(kind Kind) error {
	return &engine.InputError{Message: fmt.Sprintf("there is no figure of the kind %.40q", kind)}
}

// Labelled returns f with the user's title and labels. A label replaces that of
// the first panel, and of every other panel that has the same.
func (r Recipe) Labelled(f plots.Figure) plots.Figure {
	if r.Title != "" {
		f.Title = plots.Plain(r.Title)
	}
	if r.Title != "" && strings.TrimSpace(r.Title) == "" {
		f.Note = "" // a bare figure, for a paper that has its own caption
	}
	if len(f.Panels) == 0 {
		return f
	}
	relabel := func(axis *plots.Axis, first plots.Axis, label string) {
		if label != "" && axis.Caption() == first.Caption() {
			axis.Custom = plots.Plain(label)
		}
	}
	first := f.Panels[0]
	f.Panels = slices.Clone(f.Panels)
	for i := range f.Panels {
		relabel(&f.Panels[i].X, first.X, r.XLabel)
		relabel(&f.Panels[i].Y, first.Y, r.YLabel)
	}
	return f
}

// Labels returns the texts that Labelled would replace.
func Labels(f plots.Figure) (title, x, y string) {
	if len(f.Panels) > 0 {
		x, y = f.Panels[0].X.Caption().String(), f.Panels[0].Y.Caption().String()
	}
	return f.Title.String(), x, y
}

// Export returns f as a file, with the recipe's labels and page. A PNG also
// carries the recipe, for ReadRecipe.
func (r Recipe) Export(f plots.Figure, format plots.Format) ([]byte, error) {
	page, err := plots.ParsePage(r.Size, r.DPI)
	if err != nil {
		return nil, err
	}
	var note []byte
	if format == plots.PNG {
		if note, err = r.encode(); err != nil {
			return nil, err
		}
	}
	return plots.Export(r.Labelled(f), format, page, note)
}

// MissingGlyphs lists, once each, the characters of the exported figure that
// no font has.
func (r Recipe) MissingGlyphs(f plots.Figure) ([]rune, error) {
	page, err := plots.ParsePage(r.Size, r.DPI)
	if err != nil {
		return nil, err
	}
	proof, err := plots.Proofread(r.Labelled(f), page)
	slices.Sort(proof.Missing)
	return slices.Compact(proof.Missing), err
}
