import "./previews.css";

export { Preview } from "./preview";
export { Thumbnail } from "./thumbnail";
