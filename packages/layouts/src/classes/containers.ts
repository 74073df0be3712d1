export const CONTAINERS = `
struct string { Array<char> Array align }
struct pair<First, Second> { First first; Second second }
struct map<Key, Value> { Array<pair<Key, Value>> Array }
struct set<T> { Array<T> Array }

struct vector<T> {
  Array<T> Array
  align @2017.1..
}

// Vectors that align in every version, and in none.
struct padded_vector<T> as vector { Array<T> Array align }
struct packed_vector<T> as vector { Array<T> Array }

// Both are found in Mecanim's data.
struct staticvector<T> { Array<T> Array }
struct OffsetPtr<T> { T data }
`;
