package engine

// Inputs returns s with all that the layer does not depend on reset. While the
// inputs of two scenarios are Equal, their layers are the same. For a layer that
// s does not have, it returns s.
func (l Layer) Inputs(s Scenario) Scenario {
	kind, n, err := l.parse(s)
	if err != nil || len(s.Receivers) == 0 {
		return s
	}
	return kind.inputs(s.Clone(), n).withoutUnread()
}

// withoutUnread resets what the regime and the method of s do not read, to
// values that are valid. It changes the receivers in place.
func (s Scenario) withoutUnread() Scenario {
	blank, method := DefaultScenario(), s.Method()
	// In the quasi-static regime, the adversary's noise counts only in the true
	// total variation at a finite number of samples.
	hearsNoise := s.Regime == FastVarying || method == Exact
	s.Name = ""
	if !s.drawsFading() {
		s.Seed = blank.Seed
	}
	if !hearsNoise {
		s.Adversary.NoiseDBm, s.QuasiStatic.Samples = blank.Adversary.NoiseDBm, 0
	}
	if method != Manual {
		s.FastVarying.PilotLength = 0
	}
	if s.Regime == FastVarying {
		s.QuasiStatic = blank.QuasiStatic
	} else {
		s.FastVarying, s.Transmitter.NoiseDBm = blank.FastVarying, blank.Transmitter.NoiseDBm
	}
	plain := NewReceiver("", Point{})
	for i, r := range s.Receivers {
		kept := plain
		if kept.Enabled = r.Enabled; r.Enabled {
			kept.Point, kept.NoiseDBm, kept.JammingDBm = r.Point, r.NoiseDBm, r.JammingDBm
			if s.Regime == FastVarying {
				kept.PilotDBm = r.PilotDBm
			} else {
				kept.ChannelGain = r.ChannelGain
			}
			if hearsNoise {
				kept.AdversaryNoiseDBm = r.AdversaryNoiseDBm
			}
			if method == Manual {
				kept.PowerDBm = r.PowerDBm
			}
		}
		s.Receivers[i] = kept
	}
	return s
}
