//! Users' packings, through the library.

mod accounted;
mod arrays;
mod circles;
mod containers;
mod forms;
mod layouts;
mod limits;
