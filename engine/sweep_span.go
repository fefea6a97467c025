package engine

import (
	"context"
	"math"

	"covertlab/internal/roundstep"
)

// overridden names what an optional field stands in for while it has no value.
var overridden = map[string]string{
	"receivers.jamming_dbm":         "jammer.power_dbm",
	"receivers.adversary_noise_dbm": "adversary.noise_dbm",
	"receivers.channel_gain":        "transmitter.antennas",
}

// SweepSpan returns a range with round ends that shows the effect of a variable
// in s. It takes in the present value, and costs no more than an equal split.
func (s Scenario) SweepSpan(key string) (Span, error) {
	axis, err := newSweepAxis(key)
	if err != nil {
		return Span{}, err
	}
	var span Span
	switch {
	case axis.distance != nil:
		span, err = s.distanceSpan(axis.distance)
	case axis.key == TotalPowerKey:
		// V grows about as the power does, and has to get from ε to 1.
		span = aroundPower(s.usualPower(), 10, 20-10*math.Log10(s.Epsilon()))
	default:
		span, err = s.fieldSpan(axis)
	}
	span.From, span.To = max(span.From, axis.Min), min(span.To, axis.Max)
	return span, err
}

func (s Scenario) distanceSpan(d *distance) (Span, error) {
	nodes, err := d.nodes(&s)
	// room is how far every node can go before it leaves the map.
	from, nearest, farthest, room := s.Position(d.anchor), MaxCoordinate, nearestDistance, math.Inf(1)
	for _, n := range nodes {
		at := s.Position(n)
		now := from.Distance(at)
		nearest, farthest = min(nearest, now), max(farthest, now)
		room = min(room, now+MaxCoordinate-max(math.Abs(at.X), math.Abs(at.Y)))
	}
	start := roundstep.AtLeast(max(nearest/5, nearestDistance)).Times(1)
	span := Span{From: start, To: min(outward(0, 2*farthest).To, math.Floor(room))}
	for _, n := range nodes {
		for _, pair := range [][2]Node{{n, d.anchor}, {d.anchor, n}} {
			if pair[0].IsAdversary() && pair[1] == TransmitterNode {
				span = span.shortOf(s.adversary(pair[0].Index()).Radius, from.Distance(s.Position(n)))
			}
		}
	}
	return span, err
}

// shortOf ends a span before the length at which a region reaches the
// transmitter, since the rate has gone from there on.
func (s Span) shortOf(contact, now float64) Span {
	gap := math.Abs(now - contact)
	if gap <= nearestDistance || contact < s.From || contact > s.To {
		return s
	}
	step := roundstep.AtLeast(gap / 10)
	if now > contact {
		s.From = step.Times(step.Below(contact) + 2)
	} else {
		s.To = step.Times(step.Above(contact) - 2)
	}
	return s
}

func (s Scenario) fieldSpan(axis sweepAxis) (Span, error) {
	first, _, err := axis.sets.in(&s)
	if err != nil {
		return Span{}, err
	}
	now, slider := axis.numberIn(axis.slot(&s, first)), axis.Slider
	if key, overrides := overridden[axis.Key]; overrides && !now.Set {
		now, _ = s.Number(key)
	}
	switch {
	case axis.Key == pilotLengthKey:
		return Span{From: 1, To: float64(s.FastVarying.BlockLength - 1)}, nil
	case axis.Key == "seed":
		return Span{From: 1, To: 21}, nil
	case axis.Key == "adversary.radius":
		reach := s.Transmitter.Distance(s.adversary(first).Point)
		return outward(0, max(0.9*reach, 1.5*now.Value, 10*nearestDistance)).shortOf(reach, now.Value), nil
	case axis.places():
		reach := s.Extent().longerSide() / 3
		return outward(now.Value-reach, now.Value+reach), nil
	case axis.Unit == string(DBm) && !now.Set:
		return aroundPower(s.usualPower(), 20, 20), nil
	case slider != Span{} && (!now.Set || now.Value >= slider.From && now.Value <= slider.To):
		return slider, nil
	case axis.Unit == string(DBm):
		return aroundPower(now.Value, 20, 20), nil
	case slider != Span{}:
		return Span{From: min(slider.From, now.Value), To: max(slider.To, now.Value), Log: slider.Log && now.Value > 0}, nil
	case axis.Min > 0:
		decade := math.Pow(10, math.Round(math.Log10(now.Or(math.Sqrt(axis.Min*axis.Max)))))
		return Span{From: decade / 100, To: decade * 100, Log: true}, nil
	default:
		return Span{From: axis.Min, To: axis.Max}, nil
	}
}

// usualPower returns the total of the equal split in dBm, or that of the manual
// powers. Other methods spend about as much.
func (s Scenario) usualPower() float64 {
	for _, m := range []Method{s.Method(), Equal} {
		if m != Manual && m != Equal {
			continue
		}
		if r, err := Allocate(context.Background(), s.WithMethod(m), nil); err == nil && r.TotalPowerMW > 0 {
			return min(max(decibelMilliwatts(r.TotalPowerMW), minPowerDBm), maxPowerDBm)
		}
	}
	return 0
}

func aroundPower(dBm, below, above float64) Span {
	nearestTen := func(v float64) float64 { return 10 * math.Floor(v/10+0.5) }
	return Span{From: nearestTen(dBm - below), To: nearestTen(dBm + above)}
}

// outward widens a range to multiples of a round step.
func outward(from, to float64) Span {
	step := roundstep.AtLeast((to - from) / 10)
	return Span{From: step.Times(step.Below(from)), To: step.Times(step.Above(to))}
}
