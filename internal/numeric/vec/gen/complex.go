package main

// complexVector holds real and imaginary parts in separate registers.
type complexVector struct{ re, im vector }

func (g *gen) loadComplex(re, im address) complexVector { return complexVector{g.load(re), g.load(im)} }

// broadcastComplex returns one complex number, stored as its two parts, in every lane.
func (g *gen) broadcastComplex(from address) complexVector {
	re, im := g.broadcastTwo(from)
	return complexVector{re, im}
}

func (g *gen) storeComplex(re, im address, z complexVector) {
	g.store(re, z.re)
	g.store(im, z.im)
}

func (g *gen) plus(a, b complexVector) complexVector {
	return complexVector{g.add(a.re, b.re), g.add(a.im, b.im)}
}

func (g *gen) minus(a, b complexVector) complexVector {
	return complexVector{g.sub(a.re, b.re), g.sub(a.im, b.im)}
}

// plusI returns a + ib.
func (g *gen) plusI(a, b complexVector) complexVector {
	return complexVector{g.sub(a.re, b.im), g.add(a.im, b.re)}
}

// minusI returns a − ib.
func (g *gen) minusI(a, b complexVector) complexVector {
	return complexVector{g.add(a.re, b.im), g.sub(a.im, b.re)}
}

func (g *gen) times(a, b complexVector) complexVector {
	z := complexVector{g.mul(a.re, b.re), g.mul(a.re, b.im)}
	g.subProduct(z.re, a.im, b.im)
	g.addProduct(z.im, a.im, b.re)
	return z
}

func (g *gen) scaled(a complexVector, s source) complexVector {
	return complexVector{g.mul(a.re, s), g.mul(a.im, s)}
}

// accumulate does sum += s·a for a real s, and returns sum.
func (g *gen) accumulate(sum, a complexVector, s source) complexVector {
	g.addProduct(sum.re, a.re, s)
	g.addProduct(sum.im, a.im, s)
	return sum
}
