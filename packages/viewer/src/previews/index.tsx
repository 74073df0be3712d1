import "./previews.css";

export { ObjectActions } from "./actions";
export { Preview } from "./preview";
export { Thumbnail } from "./thumbnail";
