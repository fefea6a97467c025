package quasistatic

import "math"

// nearOne is the distance from χ = 1 within which the closed forms of η's
// derivatives cancel, and their series takes over.
const nearOne = 0.05

// Eta returns η(χ) = χ^(1/(1−χ)), the total variation of one band. It holds
// for every χ ≥ 0, rises from 0 to 1, is concave, and η(1) = 1/e.
func Eta(chi float64) float64 {
	switch {
	case chi <= 0:
		return 0
	case chi == 1:
		return 1 / math.E
	}
	return math.Exp(math.Log(chi) / (1 - chi))
}

// EtaSlope returns η′(χ).
func EtaSlope(chi float64) float64 {
	return costAt(chi).slope
}

// cost is η near one χ.
type cost struct {
	value, slope float64
	// bend is −χη″/η′, which rises from 0 towards 2.
	bend float64
}

// costAt works through the elasticity s = χη′/η = (d + χ ln χ)/d², where
// d = 1 − χ. Near χ = 1, s = Σ dʲ/((j+1)(j+2)).
func costAt(chi float64) cost {
	if chi <= 0 {
		return cost{slope: 1}
	}
	d := 1 - chi
	if math.Abs(d) < nearOne {
		var s, perD float64
		for j := 12.0; j >= 0; j-- {
			perD = perD*d + s
			s = s*d + 1/((j+1)*(j+2))
		}
		value := Eta(chi)
		return cost{value, value * s / chi, 1 - s + chi*perD/s}
	}
	log := math.Log(chi)
	value := math.Exp(log / d)
	s := (d + chi*log) / (d * d)
	return cost{value, value * s / chi, -chi * (3*d + log + log/s) / (d * d)}
}

// EtaInverse returns the χ at which η(χ) = level, for 0 ≤ level < 1.
//
// Newton's method rises to the root of a concave function without passing it,
// and η(χ) ≤ χ makes level a start from below.
func EtaInverse(level float64) float64 {
	// The error left after a step is about the square of the step.
	const lastStep = 1e-8
	if level <= 0 {
		return 0
	}
	chi := level
	for range maxNewtonSteps {
		at := costAt(chi)
		step := (level - at.value) / at.slope
		chi += step
		if step <= lastStep*chi {
			break
		}
	}
	return chi
}
