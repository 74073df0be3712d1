export const CONTAINERS = `
struct string { Array<char> Array align }
struct pair<First, Second> { First first; Second second }
struct map<Key, Value> { Array<pair<Key, Value>> Array }
struct set<T> { Array<T> Array }

struct vector<T> {
  Array<T> Array
  align @2017.1..
}

// A padded_vector aligns in every version, and a packed_vector never does.
struct padded_vector<T> as vector { Array<T> Array align }
struct packed_vector<T> as vector { Array<T> Array }

// Mecanim's data uses these two containers.
struct staticvector<T> { Array<T> Array }
struct OffsetPtr<T> { T data }
`;
