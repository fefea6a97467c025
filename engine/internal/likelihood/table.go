package likelihood

import (
	"math"
	"math/cmplx"
	"sort"
)

const (
	// revealing is a ln LR that settles the question: silence is then 1e26
	// times less likely. Larger values are cut to it.
	revealing = 60
	// lastLogDensity ends a table on the falling side of f₁.
	lastLogDensity = -30
	// maxHalvings bounds the work on a panel that rounding keeps from resolving.
	maxHalvings = 5
	// maxPhase is the turn of LR^s, in radians, that one Gauss rule can follow.
	maxPhase = 14
)

// atom is a value of ln LR and its probability under silence.
type atom struct {
	logRatio, mass float64
}

// table is the law for finitely many samples. ln LR rises with the energy, so
// it is tabulated until it reaches its ceiling or the density dies out.
type table struct {
	panels  []panel
	ceiling float64
	// rest is the mass beyond the last panel, which lies at the ceiling.
	rest atom
	// restFrom is the energy per sample from which ln LR is at the ceiling, or +Inf.
	restFrom float64
	// atoms is a quadrature of the whole law, for integrands that do not oscillate.
	atoms      []atom
	divergence float64
}

func newTable(b Band) *table {
	m := newEnergyModel(b)
	t := &table{ceiling: m.ceiling()}
	t.restFrom = t.tabulate(&m)
	t.atoms = make([]atom, 0, len(t.panels)*panelOrder+1)
	for i := range t.panels {
		t.atoms = t.appendAtoms(t.atoms, &t.panels[i], -1, 1)
	}
	t.rest.logRatio = t.ceiling
	if !math.IsInf(t.restFrom, 1) {
		left := 1.0 // of the mass while sending
		for _, a := range t.atoms {
			left -= a.mass * math.Exp(a.logRatio)
		}
		if left > 0 {
			t.rest.mass = left * math.Exp(-t.ceiling)
			t.atoms = append(t.atoms, t.rest)
		}
	}
	for _, a := range t.atoms {
		t.divergence += a.mass * excess(a.logRatio)
	}
	return t
}

// tabulate adds panels from the lowest energy up, and returns restFrom.
func (t *table) tabulate(m *energyModel) float64 {
	peak := math.Log1p(max(m.signal, m.jamming))
	for y := m.lowest(); ; {
		end := y + m.stride(y)
		t.addPanels(m, y, end, maxHalvings)
		y = end
		logDensity, logRatio := m.at(y)
		if logRatio >= t.ceiling*(1-plateauGap) {
			return math.Exp(y)
		}
		if y > peak && logDensity < lastLogDensity || math.IsNaN(logDensity) {
			return math.Inf(1)
		}
	}
}

func (t *table) addPanels(m *energyModel, from, to float64, halvings int) {
	p := newPanel(m, from, to)
	if halvings == 0 || p.resolved() {
		t.panels = append(t.panels, p)
		return
	}
	t.addPanels(m, from, p.centre, halvings-1)
	t.addPanels(m, p.centre, to, halvings-1)
}

// sample returns ln LR and ln f₀ at a point of a panel.
func (t *table) sample(p *panel, at float64) (logRatio, logSilent float64) {
	logRatio = min(p.logRatio.at(at), t.ceiling)
	return logRatio, p.logDensity.at(at) - logRatio
}

// appendAtoms appends a Gauss rule for a part of a panel.
func (t *table) appendAtoms(atoms []atom, p *panel, from, to float64) []atom {
	centre, half := (from+to)/2, (to-from)/2
	for i, node := range panelNodes {
		logRatio, logSilent := t.sample(p, centre+half*node)
		if mass := panelWeights[i] * half * p.half * math.Exp(logSilent); mass > 0 {
			atoms = append(atoms, atom{logRatio, mass})
		}
	}
	return atoms
}

// appendFineAtoms appends a quadrature for a part of a panel that follows LR^s
// up to the top of the line, wherever LR^s carries any weight.
func (t *table) appendFineAtoms(atoms []atom, p *panel, from, to float64, line Line) []atom {
	middle := (from + to) / 2
	low, lowDensity := t.sample(p, from)
	high, highDensity := t.sample(p, to)
	if math.Abs(high-low)*cmplx.Abs(line.At(line.Points)) > maxPhase && from < middle && middle < to {
		_, middleDensity := t.sample(p, middle)
		logWeight := max(lowDensity, middleDensity, highDensity) + max(line.Real*low, line.Real*high)
		if (to-from)*p.half*math.Exp(logWeight) > line.Tolerance {
			return t.appendFineAtoms(t.appendFineAtoms(atoms, p, from, middle, line), p, middle, to, line)
		}
	}
	return t.appendAtoms(atoms, p, from, to)
}

// Cumulant sums E[LR^a − 1 − a(LR − 1)], which is E[LR^a] − 1 because
// E[LR] = 1. That integrand is of second order in ln LR, so the result is right
// in relative terms, and stays so when a million blocks multiply it.
func (t *table) Cumulant(a float64) float64 {
	sum := -a * t.divergence
	for _, at := range t.atoms {
		sum += at.mass * excess(a*at.logRatio)
	}
	const leastMoment = 1e-15 // a sum that is right to rounding can fall below 0
	return math.Log1p(max(sum, leastMoment-1))
}

// LogMoments sums the same integrand as Cumulant. From one point to the next,
// LR^s turns by a fixed angle for each atom.
func (t *table) LogMoments(line Line) []complex128 {
	atoms := make([]atom, 0, 2*len(t.atoms))
	for i := range t.panels {
		atoms = t.appendFineAtoms(atoms, &t.panels[i], -1, 1, line)
	}
	atoms = append(atoms, t.rest)

	type rotor struct {
		term, turn complex128 // mass·(LR^s − 1) and LR^(i·step) − 1
		mass       float64
	}
	rotors := make([]rotor, 0, len(atoms))
	var drift float64 // E[LR − 1] by the same quadrature
	for _, a := range atoms {
		if a.mass == 0 {
			continue
		}
		sin, cos := math.Sincos(line.Step * a.logRatio / 2)
		term := a.mass * math.Expm1(line.Real*a.logRatio)
		rotors = append(rotors, rotor{complex(term, 0), complex(-2*sin*sin, 2*sin*cos), a.mass})
		drift += a.mass * math.Expm1(a.logRatio)
	}

	out := make([]complex128, line.Points)
	for j := range out {
		var sum complex128
		for i := range rotors {
			r := &rotors[i]
			sum += r.term
			r.term += r.turn * complex(real(r.term)+r.mass, imag(r.term))
		}
		out[j] = complexLog1p(sum - line.At(j)*complex(drift, 0))
	}
	return out
}

func (t *table) Divergence() float64 {
	return t.divergence
}

func (t *table) LogRatio(observed float64) float64 {
	if observed >= t.restFrom {
		return t.ceiling // under a loud jammer nearly every block ends here
	}
	y := math.Log(observed)
	i := sort.Search(len(t.panels)-1, func(i int) bool { return y < t.panels[i].centre+t.panels[i].half })
	p := &t.panels[i]
	return min(p.logRatio.at(max(-1, min(1, (y-p.centre)/p.half))), t.ceiling)
}
