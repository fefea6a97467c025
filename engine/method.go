package engine

import "context"

// Method names a way to choose the transmit powers.
type Method string

// The methods.
const (
	Global Method = "global"
	POA    Method = "poa"
	SCA    Method = "sca"
	ES     Method = "es"
	AO     Method = "ao"
	Equal  Method = "equal"
	Exact  Method = "exact"
	Manual Method = "manual"
)

// methods lists every method in the order of the menus. The first one of a
// regime is its default, and must find the optimum, since the layers use it.
var methods = []*methodEntry{
	&globalMethod,
	&polyblockMethod,
	&scaMethod,
	&searchMethod,
	&alternatingMethod,
	&equalMethod,
	&exactMethod,
	&manualMethod,
}

// solver runs a method. The link budget has at least one band, and progress is
// not nil.
type solver func(ctx context.Context, b *linkBudget, progress Progress) (allocation, error)

// methodEntry is all that the engine knows of a method.
type methodEntry struct {
	name        Method
	label, help string
	slow        bool
	// A regime without a solver does not offer the method.
	quasiStatic, fastVarying solver
}

func (e *methodEntry) solverFor(r Regime) solver {
	if r == FastVarying {
		return e.fastVarying
	}
	return e.quasiStatic
}

// entry returns an entry without solvers for an unknown method.
func (m Method) entry() *methodEntry {
	for _, e := range methods {
		if e.name == m {
			return e
		}
	}
	return &methodEntry{name: m, label: string(m)}
}

// Label returns the method's name for a menu or a legend.
func (m Method) Label() string {
	return m.entry().label
}

// Help says in one sentence what the method does.
func (m Method) Help() string {
	return m.entry().help
}

// Slow reports whether the method may take much longer than a screen frame.
func (m Method) Slow() bool {
	return m.entry().slow
}

// Methods lists the methods of the regime, its default first.
func (r Regime) Methods() []Method {
	names := make([]Method, 0, len(methods))
	for _, e := range methods {
		if e.solverFor(r) != nil {
			names = append(names, e.name)
		}
	}
	return names
}

// DefaultMethod returns the method that finds the optimum of the paper's problem
// in the regime: Global or ES.
func (r Regime) DefaultMethod() Method {
	return r.Methods()[0]
}
