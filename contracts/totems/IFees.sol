// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice The base fee for a creation or a publication. The hub and the market each keep their own referrers.
interface IFees {
    error InsufficientFee(uint256 required, uint256 provided);
    error ReferrerFeeTooLow(uint256 minFee);
    error TransferFailed();

    /// @notice Sets the base fee of those who name the caller as their referrer.
    function setReferrerFee(uint256 fee) external;

    function getFee(address referrer) external view returns (uint256);

    function minBaseFee() external view returns (uint256);

    /// @notice The part of the base fee that a referrer does not get. With no referrer, all of it is burned.
    function burnedFee() external view returns (uint256);
}
