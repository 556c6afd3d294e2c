define(['./messages'], (Messages) => new Messages());
