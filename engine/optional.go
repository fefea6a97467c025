package engine

// Optional is a number that may be absent. The zero value is absent.
type Optional struct {
	Value float64
	Set   bool
}

// Some returns an Optional that holds value.
func Some(value float64) Optional {
	return Optional{Value: value, Set: true}
}

// Or returns the value, or fallback when there is none.
func (o Optional) Or(fallback float64) float64 {
	if o.Set {
		return o.Value
	}
	return fallback
}
