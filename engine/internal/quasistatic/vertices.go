package quasistatic

// vertexList stores a polyblock's vertices flat, because every step scans them.
type vertexList struct {
	width int
	// chi and rates have width entries for each vertex, and sums has one.
	chi, rates, sums []float64
}

func (l *vertexList) at(i int) (chi, rates []float64) {
	return l.chi[i*l.width:][:l.width], l.rates[i*l.width:][:l.width]
}

// add returns the stored copies.
func (l *vertexList) add(chi, rates []float64, sum float64) (storedChi, storedRates []float64) {
	l.chi, l.rates, l.sums = append(l.chi, chi...), append(l.rates, rates...), append(l.sums, sum)
	return l.at(len(l.sums) - 1)
}

func (l *vertexList) truncate(count int) {
	l.chi, l.rates, l.sums = l.chi[:count*l.width], l.rates[:count*l.width], l.sums[:count]
}

// moveAbove replaces the contents of to by the vertices that exceed a point in
// every coordinate that is not zero.
func (l *vertexList) moveAbove(point []float64, to *vertexList) {
	to.truncate(0)
	for i := len(l.sums) - 1; i >= 0; i-- {
		if !above(l.chi[i*l.width:], point) {
			continue
		}
		chi, rates := l.at(i)
		to.add(chi, rates, l.sums[i])
		last := len(l.sums) - 1
		lastChi, lastRates := l.at(last)
		copy(chi, lastChi)
		copy(rates, lastRates)
		l.sums[i] = l.sums[last]
		l.truncate(last)
	}
}

// above counts instead of returning early, which halves the time of a run:
// the processor cannot predict these comparisons.
func above(vertex, point []float64) bool {
	below := 0
	for k, p := range point {
		below += oneIf(vertex[k] <= p) & oneIf(p > 0)
	}
	return below == 0
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// markDominated marks each coordinate that is the only one in which vertex i
// exceeds some other vertex. Lowering both there would leave i below the other.
func (l *vertexList) markDominated(i int, dominated []bool) {
	clear(dominated)
	own, _ := l.at(i)
	for j := range l.sums {
		other, _ := l.at(j)
		count, where := 0, 0
		for k := 0; k < len(own) && count < 2; k++ {
			if own[k] > other[k] {
				count, where = count+1, k
			}
		}
		if count == 1 {
			dominated[where] = true
		}
	}
}
