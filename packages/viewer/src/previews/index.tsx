import "./previews.css";

export { ObjectActions, SaveAction } from "./actions";
export { Preview } from "./preview";
export { Thumbnail } from "./thumbnail";
