package runner

import (
	"reflect"
	"unsafe"
)

// appendValue lays a result out flat: a struct as its fields in order, and a
// slice as its length and then its elements.
func appendValue(row []float64, v reflect.Value) []float64 {
	switch v.Kind() {
	case reflect.Float64:
		return append(row, v.Float())
	case reflect.Int:
		return append(row, float64(v.Int()))
	case reflect.Bool:
		if v.Bool() {
			return append(row, 1)
		}
		return append(row, 0)
	case reflect.Slice:
		row = append(row, float64(v.Len()))
		if floats, ok := asFloats(v); ok {
			return append(row, floats...)
		}
		for i := range v.Len() {
			row = appendValue(row, v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			row = appendValue(row, v.Field(i))
		}
	default:
		panic("runner: a result cannot hold a " + v.Type().String())
	}
	return row
}

// takeValue reverses appendValue, and returns what is left of the row.
func takeValue(row []float64, v reflect.Value) (rest []float64, ok bool) {
	if v.Kind() == reflect.Struct {
		ok = true
		for i := 0; ok && i < v.NumField(); i++ {
			row, ok = takeValue(row, v.Field(i))
		}
		return row, ok
	}
	if len(row) == 0 {
		return nil, false
	}
	x, row, ok := row[0], row[1:], true
	switch v.Kind() {
	case reflect.Float64:
		v.SetFloat(x)
	case reflect.Int:
		v.SetInt(int64(x))
	case reflect.Bool:
		v.SetBool(x != 0)
	default:
		if !(x >= 0 && x <= float64(len(row))) {
			return nil, false
		}
		v.Grow(int(x))
		v.SetLen(int(x))
		if floats, flat := asFloats(v); flat {
			return row[copy(floats, row):], len(floats) <= len(row)
		}
		for i := 0; ok && i < v.Len(); i++ {
			row, ok = takeValue(row, v.Index(i))
		}
	}
	return row, ok
}

// asFloats returns the memory of a slice whose elements hold only float64s. Most
// of a frontier's row is such a slice, and in wasm, reflecting on each number
// made the frontier measurably slower.
func asFloats(slice reflect.Value) (floats []float64, ok bool) {
	element := slice.Type().Elem()
	if !onlyFloats(element) {
		return nil, false
	}
	const size = 8
	return unsafe.Slice((*float64)(slice.UnsafePointer()), slice.Len()*int(element.Size())/size), true
}

func onlyFloats(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return t.Kind() == reflect.Float64
	}
	for i := range t.NumField() {
		if !onlyFloats(t.Field(i).Type) {
			return false
		}
	}
	return true
}
