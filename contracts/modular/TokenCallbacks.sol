// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice The callbacks of a modular token. A module refuses by reverting; what it returns is not read.
/// @dev All but `beforeEachMintERC20` are those of thirdweb's `ERC20Core`.
interface ITokenCallbacks {
    /// @notice Decides whether the caller of `mint(to, amount, data)` may, and takes any price.
    function beforeMintERC20(address to, uint256 amount, bytes calldata data) external payable returns (bytes memory);

    /// @notice Never called here. It is listed so that thirdweb's minting modules, which all have it, can be installed.
    function beforeMintWithSignatureERC20(
        address to,
        uint256 amount,
        bytes calldata data,
        address signer
    ) external payable returns (bytes memory);

    /// @notice Sees every mint, the owner's and the modules' too.
    function beforeEachMintERC20(address to, uint256 amount) external payable;

    function beforeTransferERC20(address from, address to, uint256 amount) external returns (bytes memory);

    function beforeBurnERC20(address from, uint256 amount, bytes calldata data) external payable returns (bytes memory);
}

/// @notice What a module may ask of the token that it runs in, by calling `address(this)`.
interface ITokenCore {
    function mint(address to, uint256 amount) external;
    function owner() external view returns (address);
}
